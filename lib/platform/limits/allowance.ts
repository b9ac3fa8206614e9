import { LRUCache } from 'lru-cache';
import type { Runtime } from '../runtime';
import { type Rate, take } from './counters';

/** A process can leave at most one block unused, which is 2 % of the limit. */
const BLOCKS_IN_LIMIT = 50;

interface Allowance {
  left: number;
  resetsAt: Date;
  /** The shared counter has nothing more to give before `resetsAt`. */
  isLast: boolean;
  refill?: Promise<void>;
}

function allowanceOf(runtime: Runtime, rate: Rate, subject: string): Allowance {
  const held = runtime.shared(
    `allowances:${rate.name}`,
    () =>
      new LRUCache<string, Allowance>({
        max: 10_000,
        memoMethod: () => ({ left: 0, resetsAt: new Date(0), isLast: false }),
      }),
  );
  return held.memo(subject);
}

async function refill(runtime: Runtime, rate: Rate, subject: string, allowance: Allowance): Promise<void> {
  const block = Math.ceil(rate.limit / BLOCKS_IN_LIMIT);
  try {
    const { granted, resetsAt } = await take(runtime, rate, subject, block);
    Object.assign(allowance, { left: granted, resetsAt, isLast: granted < block });
  } finally {
    allowance.refill = undefined;
  }
}

/**
 * Counts one use on a busy path. Uses are taken from the shared counter in blocks, so most calls and all
 * refusals need no query, and all processes together never pass the limit.
 * Answers with the time at which the limit lifts, if this use is over it.
 */
export async function spend(runtime: Runtime, rate: Rate, subject: string): Promise<Date | undefined> {
  const allowance = allowanceOf(runtime, rate, subject);
  for (;;) {
    if (runtime.clock.now() < allowance.resetsAt) {
      if (allowance.left > 0) {
        allowance.left -= 1;
        return undefined;
      }
      if (allowance.isLast) return allowance.resetsAt;
    }
    await (allowance.refill ??= refill(runtime, rate, subject, allowance));
  }
}
