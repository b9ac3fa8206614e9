import { DAY, later, SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { sameSecret } from '@/lib/platform/secrets';

type Signer = Pick<Runtime, 'secrets' | 'clock'>;

const LIFETIME_MS = DAY;
const ID_BYTES = 16;
const CLAIM_BYTES = ID_BYTES + 4;
// 72 bits, which can be guessed only by asking the server. At this length a token never ends in `-` or `_`,
// which phones leave out of a link.
const MAC_BYTES = 9;
const TOKEN = /^[\w-]{39}$/;

function tokenFor({ secrets }: Signer, claim: Buffer): string {
  const mac = Buffer.from(secrets.sign(claim.toString('hex'), 'acknowledge-link'), 'base64url');
  return Buffer.concat([claim, mac.subarray(0, MAC_BYTES)]).toString('base64url');
}

/** The delivery's id, the expiry and a MAC, packed to suit an SMS. Nothing is stored. */
export function signAcknowledgeToken(signer: Signer, deliveryId: string): string {
  const claim = Buffer.alloc(CLAIM_BYTES);
  claim.write(deliveryId.replaceAll('-', ''), 'hex');
  claim.writeUInt32BE(Math.ceil(later(signer.clock.now(), LIFETIME_MS).getTime() / SECOND), ID_BYTES);
  return tokenFor(signer, claim);
}

/** Undefined unless this installation made the token. */
export function readAcknowledgeToken(
  signer: Signer,
  token: string,
): { deliveryId: string; expired: boolean } | undefined {
  if (!TOKEN.test(token)) return undefined;
  const claim = Buffer.from(token, 'base64url').subarray(0, CLAIM_BYTES);
  if (!sameSecret(token, tokenFor(signer, claim))) return undefined;
  return {
    deliveryId: claim.toString('hex', 0, ID_BYTES).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    expired: claim.readUInt32BE(ID_BYTES) * SECOND <= signer.clock.now().getTime(),
  };
}

export function acknowledgeUrl(publicUrl: string, token: string): string {
  return `${publicUrl}/a/${encodeURIComponent(token)}`;
}
