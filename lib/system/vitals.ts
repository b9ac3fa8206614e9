import { SECOND } from '@/lib/platform/clock';

const TICK_MS = 100;
const LAG_WINDOW_MS = 10 * SECOND;

export interface Vitals {
  read(): { memoryBytes: number; eventLoopLagMs: number };
  stop(): void;
}

/** This process's resident memory, and the longest that a timer was kept waiting of late. */
export function watchVitals(): Vitals {
  const delays: { at: number; ms: number }[] = [];
  let last = performance.now();
  // Node's own histogram misses a stall that follows a reset.
  const timer = setInterval(() => {
    const at = performance.now();
    delays.push({ at, ms: at - last - TICK_MS });
    last = at;
    while (at - (delays[0]?.at ?? at) > LAG_WINDOW_MS) delays.shift();
  }, TICK_MS).unref();
  return {
    read: () => ({
      memoryBytes: process.memoryUsage.rss(),
      eventLoopLagMs: Math.round(Math.max(0, ...delays.map(({ ms }) => ms))),
    }),
    stop: () => clearInterval(timer),
  };
}
