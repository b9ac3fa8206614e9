import { randomInt } from 'node:crypto';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import type { ChannelKind } from '@/lib/channels/kinds/types';
import { VERIFICATION_TYPE } from '@/lib/channels/kinds/verification-card';
import { findChannel, unsealChannel } from '@/lib/channels/open';
import { type PersonalMessage, sendToAddress } from '@/lib/dispatch/send-to-address';
import { later, MINUTE } from '@/lib/platform/clock';
import type { AddressVerification } from '@/lib/platform/db/generated/client';
import { AppError, invalid, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { newToken, sha256 } from '@/lib/platform/secrets';
import { describeDuration } from '@/lib/platform/text';
import { addressType, CODE_DIGITS, type SendCodeResult, sendCodeSchema } from './schema';
import { auditTarget, hashCode, TOPIC, toView } from './verifications';

const VALID_MINUTES = 30;
const RESEND_AFTER_MS = MINUTE;

interface Proof {
  code: string;
  /** Only mail carries a link. */
  token: string | null;
}

interface Stored {
  row: AddressVerification;
  replaced: AddressVerification | null;
}

/** The code stays out of the title, which lock screens and the delivery log show. */
function wording(
  kind: ChannelKind,
  { code, token }: Proof,
  publicUrl: string,
): Pick<PersonalMessage, 'event' | 'secrets'> {
  const notice = { type: VERIFICATION_TYPE, severity: 'info', title: 'Your Tocsin code' } as const;
  // Spoken digit by digit, not as one large number.
  const written = kind.id === 'voice' ? [...code].join(', ') : code;
  const body = `The code is ${written}. It is valid for ${VALID_MINUTES} minutes.`;
  if (!token) return { event: { ...notice, body }, secrets: [written] };
  return {
    event: {
      ...notice,
      title: 'Confirm your address for Tocsin alerts',
      body: `${body}\n\nEnter it in Tocsin, or use the link below. If you did not expect this, ignore it.`,
      url: `${publicUrl}/verify-address?token=${token}`,
    },
    secrets: [token, code],
  };
}

function refuseRepeat(earlier: AddressVerification, now: Date): void {
  if (earlier.verifiedAt) throw new AppError('conflict', `${earlier.address} is already verified.`);
  const waitMs = later(earlier.sentAt, RESEND_AFTER_MS).getTime() - now.getTime();
  if (waitMs <= 0) return;
  const wait = describeDuration(Math.max(waitMs, 1000));
  throw new AppError(
    'rate-limited',
    `A code has just been sent to ${earlier.address}. Ask again in ${wait}.`,
  );
}

function storeProof(
  context: Context,
  address: string,
  channelName: string,
  { code, token }: Proof,
): Promise<Stored> {
  const key = { workspaceId: context.actor.workspaceId, address };
  const now = context.clock.now();
  return configure(context, TOPIC, async ({ addressVerification }) => {
    const where = { workspaceId_address: key };
    const replaced = await addressVerification.findUnique({ where });
    if (replaced) refuseRepeat(replaced, now);
    const fresh = {
      codeHash: hashCode(context.secrets, address, code),
      linkTokenHash: token && sha256(token),
      wrongGuesses: 0,
      sentAt: now,
      expiresAt: later(now, VALID_MINUTES * MINUTE),
    };
    const row = await addressVerification.upsert({
      where,
      create: { id: newId(), ...key, ...fresh },
      update: fresh,
    });
    const audit = {
      action: 'address-verification.requested',
      target: auditTarget(row),
      after: { channel: channelName },
    };
    return { result: { row, replaced }, audit };
  });
}

/** A code that never left neither replaces the one before it nor delays the next. */
async function withdraw(context: Context, { row, replaced }: Stored): Promise<void> {
  const where = { id: row.id, codeHash: row.codeHash };
  const { addressVerification } = context.db;
  await (replaced
    ? addressVerification.updateMany({ where, data: replaced })
    : addressVerification.deleteMany({ where }));
  context.live.publish(row.workspaceId, TOPIC);
}

export async function sendCode(context: Context, input: unknown): Promise<SendCodeResult> {
  authorise(context, 'admin');
  const { address, channelId } = parseInput(sendCodeSchema, input);
  const { kind, name } = unsealChannel(context, await findChannel(context, channelId));
  const type = addressType(address);
  if (kind.group !== type) {
    const needed = type === 'email' ? 'an email or SES channel' : 'an SMS or phone call channel';
    throw invalid({ field: 'channelId', message: `“${name}” cannot reach ${address}. Choose ${needed}` });
  }

  const code = String(randomInt(10 ** CODE_DIGITS)).padStart(CODE_DIGITS, '0');
  const proof = { code, token: type === 'email' ? newToken() : null };
  const stored = await storeProof(context, address, name, proof);
  const message = { channelId, address, ...wording(kind, proof, context.settings.publicUrl) };
  const { success, deliveryId, error = '' } = await sendToAddress(context, message);
  if (success) return { success, deliveryId, ...toView(stored.row, context.clock.now()) };
  await withdraw(context, stored);
  return { success, deliveryId, error };
}
