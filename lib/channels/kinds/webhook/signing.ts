import { createHmac, randomBytes } from 'node:crypto';
import { isRecord } from '@/lib/platform/json';
import { SendFailure } from '../outcome';
import type { Vault } from '../context';

const PREFIX = 'whsec_';

export const SIGNATURE_HEADERS = [
  'webhook-id',
  'webhook-timestamp',
  'webhook-signature',
  'x-tocsin-signature',
  'x-tocsin-signature-previous',
] as const;

type SignatureHeaders = Partial<Record<(typeof SIGNATURE_HEADERS)[number], string>>;

/** Only the secret being replaced is kept, so rotating twice ends a leaked one at once. */
export function rotate(vault: Vault, keepOldUntil: Date): { vault: Vault; secret: string } {
  const secret = PREFIX + randomBytes(32).toString('base64');
  const previous = vault.secret ? { secret: vault.secret, until: keepOldUntil.getTime() } : null;
  return { vault: { ...vault, secret, previous }, secret };
}

function overlappingSecret({ previous }: Vault, now: Date): string | undefined {
  return isRecord(previous) && now.getTime() < Number(previous.until) ? String(previous.secret) : undefined;
}

export function signatureHeaders(vault: Vault, id: string, body: string, now: Date): SignatureHeaders {
  const { secret } = vault;
  if (typeof secret !== 'string') {
    const [cause, fix] = ['The channel has no signing secret.', 'Rotate its secret to make one.'];
    throw new SendFailure({ ok: false, class: 'credential', code: 'no_signing_secret', cause, fix });
  }
  const timestamp = String(Math.floor(now.getTime() / 1000));
  const standard = (key: string): string => {
    const hmac = createHmac('sha256', Buffer.from(key.slice(PREFIX.length), 'base64'));
    return `v1,${hmac.update(`${id}.${timestamp}.`).update(body).digest('base64')}`;
  };
  const simple = (key: string): string => `sha256=${createHmac('sha256', key).update(body).digest('hex')}`;
  const headers: SignatureHeaders = {
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': standard(secret),
    'x-tocsin-signature': simple(secret),
  };
  const previous = overlappingSecret(vault, now);
  if (previous) {
    headers['webhook-signature'] += ` ${standard(previous)}`;
    headers['x-tocsin-signature-previous'] = simple(previous);
  }
  return headers;
}
