import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 25;

/** Polls until `condition` holds, and says whether it did so in time. */
export async function holdsWithin(
  milliseconds: number,
  condition: () => boolean | Promise<boolean>,
): Promise<boolean> {
  const deadline = performance.now() + milliseconds;
  while (!(await condition())) {
    if (performance.now() > deadline) return false;
    await sleep(POLL_MS);
  }
  return true;
}
