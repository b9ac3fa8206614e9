import { Temporal } from 'temporal-polyfill';
import type { EventInput } from '@/lib/events/schema';
import type { Severity } from '@/lib/events/severity';
import { isLocalTime } from '@/lib/on-call/schema';

export interface EventValues {
  title: string;
  kind: 'alert' | 'notice';
  severity: Severity;
  type: string;
  labels: { name: string; value: string }[];
}

export const FIRST_EVENT: EventValues = {
  title: '',
  kind: 'alert',
  severity: 'critical',
  type: '',
  labels: [],
};
export const EXAMPLE_TITLE = 'An example';

export function toEvent({ title, kind, severity, type, labels }: EventValues): EventInput {
  const named = labels.filter(({ name }) => name.trim());
  return {
    title: title.trim() || EXAMPLE_TITLE,
    ...(kind === 'alert' && { status: 'firing' }),
    severity,
    type: type.trim(),
    labels: Object.fromEntries(named.map(({ name, value }) => [name.trim(), value.trim()])),
  };
}

/** The instant that a `datetime-local` value stands for in a zone, if it is a usable time. */
export function toInstant(localTime: string, timeZone: string): string | undefined {
  if (!isLocalTime(localTime)) return undefined;
  return Temporal.PlainDateTime.from(localTime).toZonedDateTime(timeZone).toInstant().toString();
}
