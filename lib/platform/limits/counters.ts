import { later } from '../clock';
import { AppError } from '../errors';
import type { Runtime } from '../runtime';
import { sha256 } from '../secrets';
import { describeDuration } from '../text';

/** So many uses for each subject, in a window that opens with the first. Shared by every process. */
export interface Rate {
  name: string;
  limit: number;
  windowMs: number;
}

export interface Grant {
  /** How many of the uses asked for were left. */
  granted: number;
  resetsAt: Date;
}

// A count lost in a crash does no harm, so its commit does not wait for the disk.
const TAKE = `
  INSERT INTO rate_counters AS counter (key, used, resets_at) VALUES ($1, $2, $3)
  ON CONFLICT (key) DO UPDATE SET
    used = $2 + CASE WHEN counter.resets_at <= $4 THEN 0 ELSE least(counter.used, $5) END,
    resets_at = CASE WHEN counter.resets_at <= $4 THEN $3 ELSE counter.resets_at END
  RETURNING used, resets_at AS "resetsAt", set_config('synchronous_commit', 'off', true)`;

const GIVE_BACK = 'UPDATE rate_counters SET used = greatest(0, least(used, $2) - 1) WHERE key = $1';

/** Hashed, since a subject may be long, or a password typed into the wrong field. */
function keyOf({ name }: Rate, subject: string): string {
  return `${name}:${sha256(subject)}`;
}

/** Counts exactly, at the cost of one statement. */
export async function take(runtime: Runtime, rate: Rate, subject: string, uses = 1): Promise<Grant> {
  const now = runtime.clock.now();
  const values = [keyOf(rate, subject), uses, later(now, rate.windowMs), now, rate.limit];
  const [row] = await runtime.sql.query<{ used: number; resetsAt: Date }>(TAKE, values);
  if (!row) throw new Error('The rate counter was not written.');
  return { granted: Math.min(uses, rate.limit - (row.used - uses)), resetsAt: row.resetsAt };
}

/** `reason` is a sentence; how long to wait is added to it. */
export function overLimit(
  { clock }: Runtime,
  reason: string,
  resetsAt: Date,
  code: 'rate-limited' | 'unavailable' = 'rate-limited',
): AppError {
  const seconds = Math.max(1, Math.ceil((resetsAt.getTime() - clock.now().getTime()) / 1000));
  const error = new AppError(code, `${reason} Try again in ${describeDuration(seconds * 1000)}.`);
  error.retryAfterSeconds = seconds;
  return error;
}

/** Counts one use, or refuses it. Call it before the work, so that attempts made side by side all count. */
export async function throttle(runtime: Runtime, rate: Rate, subject: string, reason: string): Promise<void> {
  const { granted, resetsAt } = await take(runtime, rate, subject);
  if (granted === 0) throw overLimit(runtime, reason, resetsAt);
}

/** Undoes one use, as for an attempt that turned out to be good. */
export async function giveBack({ sql }: Runtime, rate: Rate, subject: string): Promise<void> {
  await sql.execute(GIVE_BACK, [keyOf(rate, subject), rate.limit]);
}

export async function resetCounter({ db }: Runtime, rate: Rate, subject: string): Promise<void> {
  await db.rateCounter.deleteMany({ where: { key: keyOf(rate, subject) } });
}

export async function forgetOldCounters({ db, clock }: Runtime): Promise<void> {
  await db.rateCounter.deleteMany({ where: { resetsAt: { lte: clock.now() } } });
}
