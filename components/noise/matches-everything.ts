import type { Filter } from '@/lib/routing/filter-schema';

export function coversEveryType(globs: string[]): boolean {
  return globs.some((glob) => /^\*+$/.test(glob));
}

/** Whether a filter, its window aside, plainly turns nothing away. */
export function matchesEverything({ minSeverity = 'info', types, labels = [] }: Filter): boolean {
  return (
    minSeverity === 'info' &&
    (!types?.length || coversEveryType(types)) &&
    labels.every(({ op, value }) => op === '=~' && value.trim() === '.*')
  );
}
