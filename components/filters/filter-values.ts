import type { Severity } from '@/lib/events/severity';
import type { Filter, LabelMatcher } from '@/lib/routing/filter-schema';
import { toWindowValues, type WindowValues } from './window-values';

/** A filter as it is typed. The names are those of `Filter`, so the server's errors find their fields. */
export interface FilterValues {
  minSeverity: Severity | '';
  types: string;
  labels: LabelMatcher[];
  window: WindowValues;
}

export function toFilterValues({ minSeverity, types = [], labels = [], window }: Filter): FilterValues {
  return { minSeverity: minSeverity ?? '', types: types.join(', '), labels, window: toWindowValues(window) };
}

/** The items of a list that was typed on one line. */
export function splitList(text: string): string[] {
  return text
    .split(/[,;\n]/)
    .map((item) => item.trim())
    .filter(Boolean);
}

export function toFilter({ minSeverity, types, labels, window }: FilterValues): Filter {
  const globs = splitList(types);
  return {
    ...(minSeverity && { minSeverity }),
    ...(globs.length > 0 && { types: globs }),
    ...(labels.length > 0 && { labels }),
    ...(window.kind !== 'always' && { window }),
  };
}
