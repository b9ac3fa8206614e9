import { describeWeeklyHours } from '@/components/common/weekly-hours-editor';
import { localTimeOf, type LocalTime, wallMsOf } from '@/lib/on-call/local-time';
import type { Layer } from '@/lib/on-call/schema';
import type { Period } from '@/lib/on-call/shifts';
import { plural } from '@/lib/platform/text';

// These are given a zone's clock reading as if it were UTC, so one of each serves every zone.
const DAY_STYLE = { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' } as const;
const DAY_FORMAT = new Intl.DateTimeFormat(undefined, DAY_STYLE);
const YEAR_FORMAT = new Intl.DateTimeFormat(undefined, { ...DAY_STYLE, year: 'numeric' });

export function clockOf(at: Date, timeZone: string): string {
  return localTimeOf(at.getTime(), timeZone).slice(-5);
}

function describeLocalTime(local: LocalTime, format = DAY_FORMAT): string {
  return `${format.format(wallMsOf(local))}, ${local.slice(-5)}`;
}

export function describeMoment(at: Date, timeZone: string): string {
  return describeLocalTime(localTimeOf(at.getTime(), timeZone));
}

export function describePeriod({ start, end }: Period, timeZone: string): string {
  const [from, to] = [localTimeOf(start.getTime(), timeZone), localTimeOf(end.getTime(), timeZone)];
  const sameDay = from.slice(0, 10) === to.slice(0, 10);
  return `${describeLocalTime(from)} to ${sameDay ? to.slice(-5) : describeLocalTime(to)}`;
}

export function layerName({ name }: Pick<Layer, 'name'>, index: number): string {
  return name.trim() || `Layer ${index + 1}`;
}

export function describeRotation({ every, unit, start, end, restrictions }: Layer): string {
  const pace = every === 1 ? unit : plural(every, unit);
  const until = end ? ` until ${describeLocalTime(end, YEAR_FORMAT)}` : '';
  const hours = restrictions.length > 0 ? ` Hours: ${restrictions.map(describeWeeklyHours).join('; ')}.` : '';
  return `Hands over every ${pace} from ${describeLocalTime(start, YEAR_FORMAT)}${until}.${hours}`;
}
