import type { Clock } from '@/lib/platform/clock';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { DUTIES } from '@/workers/duties';

const NEXT_DUE = `SELECT least(
  (SELECT min(due_at) FROM deliveries), (SELECT min(due_at) FROM incidents),
  (SELECT min(due_at) FROM monitors), (SELECT min(due_at) FROM run_steps),
  (SELECT min(next_run_at) FROM workflows)
) AS at`;

export interface PastClock extends Clock {
  /** Forwards only. It goes on ticking from there, so that durations are real ones. */
  skipTo(time: Date): void;
}

export function pastClock(start: Date): PastClock {
  let behindMs = Date.now() - start.getTime();
  return {
    now: () => new Date(Date.now() - behindMs),
    skipTo: (time) => void (behindMs = Math.max(0, Math.min(behindMs, Date.now() - time.getTime()))),
  };
}

export interface TimeMachine {
  /** Does all that a worker would have done by then, skipping the time in which nothing is due. */
  runUntil(time: Date): Promise<void>;
  stop(): Promise<void>;
}

export function timeMachine(runtime: Runtime, clock: PastClock): TimeMachine {
  const duties = DUTIES.map((create) => create(runtime));
  const frequent = duties.filter(({ everyMs }) => everyMs <= 2 * SECOND);
  return {
    async runUntil(time) {
      for (;;) {
        for (const duty of frequent) {
          await duty.run();
          await duty.idle?.();
        }
        const [due] = await runtime.sql.query<{ at: Date | null }>(NEXT_DUE);
        if (!due?.at || due.at > time || clock.now() > time) return clock.skipTo(time);
        // What is due already waits for its channel's pace.
        clock.skipTo(new Date(Math.max(due.at.getTime(), clock.now().getTime() + SECOND / 2)));
      }
    },
    stop: async () => void (await Promise.all(duties.map((duty) => duty.stop?.()))),
  };
}
