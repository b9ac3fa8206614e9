import { MASK } from '@/lib/channels/masking';
import type { Source } from '@/lib/platform/db/generated/client';
import { invalid } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import type { Verification } from './kinds/verification-schema';

export function openSecret(
  { secrets }: Pick<Runtime, 'secrets'>,
  { id, sealedSecret }: Pick<Source, 'id' | 'sealedSecret'>,
): string | undefined {
  return sealedSecret ? (secrets.open(sealedSecret, `source/${id}`) as string) : undefined;
}

/** What stands for a secret in answers. Its tag lets the audit log show that the secret changed. */
export function maskOf({ secrets }: Pick<Runtime, 'secrets'>, secret: string): string {
  return MASK + Buffer.from(secrets.sign(secret, 'mask'), 'base64url').toString('hex', 0, 4);
}

/** The columns for a source's verification. A mask that comes back keeps the stored secret. */
export function sealVerification(
  runtime: Pick<Runtime, 'secrets'>,
  id: string,
  given: Verification,
  before: Source | undefined,
): { verification: Verification; sealedSecret: string | null } {
  const { secret, ...rest }: Verification = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value),
  );
  if (!secret) return { verification: rest, sealedSecret: null };
  if (!secret.includes(MASK)) {
    return {
      verification: { ...rest, secret: maskOf(runtime, secret) },
      sealedSecret: runtime.secrets.seal(secret, `source/${id}`),
    };
  }
  if (before && secret === (before.verification as Verification).secret)
    return { verification: { ...rest, secret }, sealedSecret: before.sealedSecret };
  throw invalid({
    field: 'verification.secret',
    message: 'This masked value is not the stored one. Enter the whole value again',
  });
}
