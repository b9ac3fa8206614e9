import { layerSchema } from '@/lib/on-call/schema';
import { type ScheduleDefinition, shiftsBetween } from '@/lib/on-call/shifts';

export const WORKING_DAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];

/** A schedule whose people are letters, as in `{ people: 'ABC', start, unit }`. */
export function define(
  timeZone: string,
  layers: any[],
  overrides: [who: string, start: string, end: string][] = [],
): ScheduleDefinition {
  return {
    id: 'schedule',
    name: 'Schedule',
    timeZone,
    layers: layers.map(({ people, ...layer }) => ({
      ...layerSchema.parse({ ...layer, recipientIds: [crypto.randomUUID()] }),
      recipientIds: [...people],
    })),
    overrides: overrides.map(([recipientId, start, end], index) => ({
      id: `override ${index}`,
      recipientId,
      start: new Date(start),
      end: new Date(end),
    })),
  };
}

export const minuteOf = (at: Date) => at.toISOString().slice(0, 16);

/** `who start end` of each shift, in UTC. */
export function shiftLines(schedule: ScheduleDefinition, from: string, to: string) {
  return shiftsBetween(schedule, new Date(from), new Date(to)).map(
    ({ recipientId, start, end }) => `${recipientId} ${minuteOf(start)} ${minuteOf(end)}`,
  );
}
