import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import pLimit from 'p-limit';
import { AppError } from '@/lib/platform/errors';

// One of OWASP's scrypt settings: 32 MiB. Stored with each hash, so it can be raised later.
const COST = { N: 2 ** 15, r: 8, p: 3 };
const PREFIX = `scrypt$${COST.N}$${COST.r}$${COST.p}$`;

// Hashes share Node's four threads with DNS look-ups, so a flood of sign-ins must leave some free.
const inTurn = pLimit(2);
const MOST_WAITING = 32;

async function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  if (inTurn.pendingCount >= MOST_WAITING)
    throw new AppError('unavailable', 'Too many people are signing in at once. Try again in a moment.');
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return inTurn(
    () =>
      new Promise<Buffer>((resolve, reject) =>
        scrypt(password.normalize('NFKC'), salt, 32, options, (error, key) =>
          error ? reject(error) : resolve(key),
        ),
      ),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return `${PREFIX}${salt.toString('base64url')}$${key.toString('base64url')}`;
}

export function needsRehash(hash: string): boolean {
  return !hash.startsWith(PREFIX);
}

/** Takes as long without a hash as with one, so that timing does not tell who has an account. */
export async function verifyPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, N, r, p, salt, expected] = hash?.split('$') ?? [];
  if (!salt || !expected) return hashPassword(password).then(() => false);
  const key = await derive(password, Buffer.from(salt, 'base64url'), {
    N: Number(N),
    r: Number(r),
    p: Number(p),
  });
  return timingSafeEqual(key, Buffer.from(expected, 'base64url'));
}
