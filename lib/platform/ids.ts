import { v7 } from 'uuid';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

const ID_BYTES = 16;

// Asking the system for each id's randomness costs ten times the rest of making it.
const pool = new Uint8Array(256 * ID_BYTES);
let used = pool.length;
const last = { msecs: 0, seq: 0 };

function nextRandom(): Uint8Array {
  if (used === pool.length) {
    crypto.getRandomValues(pool);
    used = 0;
  }
  return pool.subarray(used, (used += ID_BYTES));
}

/** Ids rise with time, also within a millisecond, so lists page by id and indexes grow at one end. */
export function newId(): string {
  const [now, random] = [Date.now(), nextRandom()];
  last.seq = now > last.msecs ? new DataView(pool.buffer).getUint32(random.byteOffset) >>> 1 : last.seq + 1;
  last.msecs = Math.max(now, last.msecs);
  return v7({ msecs: last.msecs, seq: last.seq, random });
}

export function isId(text: string): boolean {
  return UUID.test(text);
}
