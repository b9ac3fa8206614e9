import { setImmediate } from 'node:timers/promises';

const TURN_MS = 25;

/** Like `map`, for work whose cost users decide: other requests are served between its turns. */
export async function mapInTurns<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
  turn = newTurn(),
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    if (performance.now() - turn.startedAt > TURN_MS) {
      await setImmediate();
      turn.startedAt = performance.now();
    }
    results.push(work(item));
  }
  return results;
}

/** For several calls of `mapInTurns` in a row, each of which may be short. */
export function newTurn(): { startedAt: number } {
  return { startedAt: performance.now() };
}
