import { plural, shorten } from '@/lib/platform/text';
import type { Reading, SourceEvent } from './types';

const MOST_ATTEMPTS = 1000;

/** More than the API takes, since a sender cannot be asked to split its body. Intake commits them in parts. */
export const MOST_EVENTS = 10_000;

export function found(event: SourceEvent): Reading {
  return { outcome: 'events', events: [event] };
}

export function ignored(reason: string): Reading {
  return { outcome: 'ignored', reason };
}

export function notUnderstood(reason: string): Reading {
  return { outcome: 'not-understood', reason };
}

/** A sender's word within a reason. */
export function quote(word: string | undefined): string {
  return `“${shorten(word ?? '', 80)}”`;
}

export function tooMany(count: number): Reading {
  return notUnderstood(
    `A request may hold ${plural(MOST_EVENTS, 'alert')}, and this one holds ${count.toLocaleString('en')}.`,
  );
}

/** Reads each item of a list. One that cannot be understood is noted, and does not cost the others. */
export function combined(items: unknown[], read: (item: unknown) => Reading): Reading {
  if (items.length > MOST_EVENTS) return tooMany(items.length);
  const readings = items.map(read);
  const events = readings.flatMap((reading) => (reading.outcome === 'events' ? reading.events : []));
  const faults = readings.filter((reading) => reading.outcome === 'not-understood');
  if (events.length === 0) return faults[0] ?? readings[0] ?? ignored('The list of alerts is empty.');
  if (!faults[0]) return { outcome: 'events', events };
  const note = `${faults.length} of ${plural(items.length, 'alert')} could not be read. ${faults[0].reason}`;
  return { outcome: 'events', events, note };
}

/** An event's `order`, from the number of its run and of the attempt at it. */
export function runOrder(run: string | undefined, attempt = 1): number | undefined {
  const order = Number(run) * MOST_ATTEMPTS + Math.min(Math.max(attempt, 0), MOST_ATTEMPTS - 1);
  return Number.isSafeInteger(order) && order > 0 ? order : undefined;
}
