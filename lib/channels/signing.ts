import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { later, SECOND } from '@/lib/platform/clock';
import { AppError, parseInput } from '@/lib/platform/errors';
import { changeStoredVault } from './kind-context';
import { findChannel, unsealChannel } from './open';
import { type RotatedSecret, rotateSecretSchema } from './schema';

/** Answers with the new secret, once. The old one signs beside it until `oldSecretExpiresAt`. */
export async function rotateSigningSecret(
  context: Context,
  id: string,
  input: unknown,
): Promise<RotatedSecret> {
  authorise(context, 'admin');
  const { overlapSeconds } = parseInput(rotateSecretSchema, input);
  const channel = unsealChannel(context, await findChannel(context, id));
  const { signing } = channel.kind;
  if (!signing) throw new AppError('conflict', `A ${channel.kind.id} channel has no signing secret.`);

  const keepOldUntil = later(context.clock.now(), overlapSeconds * SECOND);
  let secret = '';
  await changeStoredVault(context, channel.id, (stored) => {
    const rotated = signing.rotate(stored, keepOldUntil);
    secret = rotated.secret;
    return rotated.vault;
  });
  await writeAudit(context.sql, context, {
    action: 'channel.secret-rotated',
    target: channel,
    after: { overlapSeconds },
  });
  return { secret, oldSecretExpiresAt: keepOldUntil.toISOString() };
}
