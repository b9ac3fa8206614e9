import { browserTimeZone } from '@/components/common/time-zone-select';
import { WEEKDAYS } from '@/lib/platform/weekly-hours';
import type { TimeWindow } from '@/lib/routing/filter-schema';

/** A window with all that it leaves unsaid filled in, and remembered while its kind is `always`. */
export type WindowValues = Required<TimeWindow>;

export function toWindowValues(window: TimeWindow | undefined): WindowValues {
  const { kind = 'always', from = '09:00', to = '17:00', outside = 'skip' } = window ?? {};
  const days = window?.days ?? WEEKDAYS.slice(0, kind === 'custom' ? 7 : 5);
  return { kind, timeZone: window?.timeZone ?? browserTimeZone(), days, from, to, outside };
}
