import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { holdsWithin } from '@/bin/waiting';

/** Both are set by `npm run test:faults`. */
export const SEED = process.env.FAULTS_SEED ?? '1';
export const IS_SHORT = process.env.FAULTS_FORM === 'short';

export const PATIENCE_MS = 180_000;

export type Random = ReturnType<typeof randomStream>;

/** Numbers that follow from the seed and `name` alone, so that timing cannot shift one stream's draws to another. */
export function randomStream(name: string) {
  let drawn = 0;
  const next = () =>
    createHash('sha256').update(`${SEED}/${name}/${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least: number, most: number) => least + Math.floor(next() * (most - least + 1));
  return {
    between,
    chance: (share: number) => next() < share,
    pause: (leastMs: number, mostMs: number) => sleep(between(leastMs, mostMs)),
    pick: <Item>(items: Item[]) => items[between(0, items.length - 1)]!,
    shuffle: <Item>(items: Item[]) =>
      items
        .map((item) => ({ item, place: next() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item),
  };
}

/** Waits far longer than any healthy run needs, so that a busy machine fails nothing. */
export async function eventually(what: string, condition: () => boolean | Promise<boolean>) {
  if (!(await holdsWithin(PATIENCE_MS, condition)))
    throw new Error(`Waited in vain until ${what} (seed ${SEED}).`);
}

export function report(title: string, figures: object) {
  const lines = Object.entries(figures).map(([name, value]) => `  ${name}: ${JSON.stringify(value)}`);
  process.stdout.write(`\n${title} (seed ${SEED})\n${lines.join('\n')}\n`);
}
