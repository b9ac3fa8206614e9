import { browserTimeZone } from '@/components/common/time-zone-select';
import { type FilterValues, toFilter, toFilterValues } from '@/components/filters/filter-values';
import type { IncidentDetail } from '@/lib/incidents/schema';
import { localTimeOf } from '@/lib/on-call/local-time';
import { DAY, HOUR, MINUTE } from '@/lib/platform/clock';
import { shorten } from '@/lib/platform/text';
import { type Filter, filterSchema, type LabelMatcher } from '@/lib/routing/filter-schema';
import type { SilenceSettings } from '@/lib/routing/noise-schema';

export const QUICK_DURATIONS = {
  '30 min': 30 * MINUTE,
  '1 h': HOUR,
  '4 h': 4 * HOUR,
  '1 day': DAY,
  '1 week': 7 * DAY,
};

/** A silence as it is typed. `startsAt` and `endsAt` are readings of the viewer's clock. */
export interface SilenceValues {
  name: string;
  filter: FilterValues;
  starts: 'now' | 'at';
  startsAt: string;
  ends: keyof typeof QUICK_DURATIONS | 'at' | 'never';
  endsAt: string;
}

function reading(instant: string | number): string {
  return localTimeOf(new Date(instant).getTime(), browserTimeZone());
}

export function newSilenceValues(name = '', filter: Filter = {}): SilenceValues {
  const [startsAt, endsAt] = [reading(Date.now() + HOUR), reading(Date.now() + 2 * HOUR)];
  return { name, filter: toFilterValues(filter), starts: 'now', startsAt, ends: '1 h', endsAt };
}

export function toSilenceValues({ name, filter, startsAt, endsAt }: SilenceSettings): SilenceValues {
  return {
    ...newSilenceValues(name, filter),
    starts: 'at',
    startsAt: reading(startsAt),
    ends: endsAt ? 'at' : 'never',
    ...(endsAt && { endsAt: reading(endsAt) }),
  };
}

/** A label that a filter cannot hold exactly is left out, as the silence would then miss its own incident. */
export function valuesForIncident({ number, title, type, labels }: IncidentDetail): SilenceValues {
  const fits = (matcher: LabelMatcher): boolean => {
    const stored = filterSchema.safeParse({ labels: [matcher] }).data?.labels?.[0];
    return stored?.name === matcher.name && stored.value === matcher.value;
  };
  const matchers = Object.entries(labels)
    .map(([name, value]): LabelMatcher => ({ name, op: '=', value }))
    .filter(fits)
    .slice(0, 50);
  return newSilenceValues(
    shorten(`#${number} ${title}`, 100),
    matchers.length > 0 ? { labels: matchers } : { types: [type] },
  );
}

/** The times that are asked for and not filled in. */
export function missingTimes({ starts, startsAt, ends, endsAt }: SilenceValues): ('startsAt' | 'endsAt')[] {
  return [
    ...(starts === 'at' && Number.isNaN(Date.parse(startsAt)) ? (['startsAt'] as const) : []),
    ...(ends === 'at' && Number.isNaN(Date.parse(endsAt)) ? (['endsAt'] as const) : []),
  ];
}

/** A reading has no seconds and can come twice in a night, so one that was left alone keeps its instant. */
function instantOf(typed: string, saved: string | null | undefined): string {
  return saved && reading(saved) === typed ? saved : new Date(typed).toISOString();
}

/** For values with no `missingTimes`. A quick duration runs from the start, or from now once that has passed. */
export function toSilence(
  values: SilenceValues,
  now: number,
  saved?: SilenceSettings,
): Partial<Omit<SilenceSettings, 'name'>> {
  const { starts, ends } = values;
  const [filter, startsAt] = [
    toFilter(values.filter),
    starts === 'at' ? instantOf(values.startsAt, saved?.startsAt) : undefined,
  ];
  if (ends === 'never') return { filter, startsAt, endsAt: null };
  if (ends === 'at') return { filter, startsAt, endsAt: instantOf(values.endsAt, saved?.endsAt) };
  const from = startsAt ? Math.max(now, Date.parse(startsAt)) : now;
  return { filter, startsAt, endsAt: new Date(from + QUICK_DURATIONS[ends]).toISOString() };
}
