import type { Severity } from '@/lib/events/severity';
import type { Filter, LabelMatcher } from '@/lib/routing/filter-schema';

/** A filter as it is typed. The names are those of `Filter`, so the server's errors find their fields. */
export interface FilterValues {
  minSeverity: Severity | '';
  types: string;
  labels: LabelMatcher[];
}

export function toFilterValues({ minSeverity, types = [], labels = [] }: Filter): FilterValues {
  return { minSeverity: minSeverity ?? '', types: types.join(', '), labels };
}

export function toFilter({ minSeverity, types, labels }: FilterValues): Filter {
  const globs = types
    .split(/[,;\n]/)
    .map((glob) => glob.trim())
    .filter(Boolean);
  return {
    ...(minSeverity && { minSeverity }),
    ...(globs.length > 0 && { types: globs }),
    ...(labels.length > 0 && { labels }),
  };
}
