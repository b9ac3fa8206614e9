import { createHmac } from 'node:crypto';
import { MINUTE, SECOND } from '@/lib/platform/clock';
import { sameSecret } from '@/lib/platform/secrets';

const TOLERANCE_MS = 5 * MINUTE;

/** Either way, since a request dated in the future could be replayed until that time. */
export function isRecentTimestamp(timestamp: string, now: Date): boolean {
  return /^\d{1,12}$/.test(timestamp) && Math.abs(now.getTime() - Number(timestamp) * SECOND) <= TOLERANCE_MS;
}

export function isSignedBySlack(
  secret: string,
  timestamp: string,
  body: Uint8Array,
  signature: string,
): boolean {
  const digest = createHmac('sha256', secret).update(`v0:${timestamp}:`).update(body).digest('hex');
  return sameSecret(signature, `v0=${digest}`);
}
