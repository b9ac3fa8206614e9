import { Temporal } from 'temporal-polyfill';

/** A reading of a zone's clocks, such as `2027-03-09T09:00`. */
export type LocalTime = string;

/** A local time in milliseconds, counted as if every day had 24 hours. */
export function wallMsOf(local: LocalTime): number {
  return Date.parse(`${local}Z`);
}

export function localOfWallMs(wallMs: number): LocalTime {
  return new Date(wallMs).toISOString().replace(/:\d\d\.\d+Z$/, '');
}

/** Of a time that comes twice, the first. A time that the clocks skip moves on by as much as they do. */
export function instantOf(local: LocalTime, timeZone: string): number {
  return Temporal.PlainDateTime.from(local).toZonedDateTime(timeZone).epochMilliseconds;
}

export function localTimeOf(instant: number, timeZone: string): LocalTime {
  const zoned = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(timeZone);
  return localOfWallMs(instant + zoned.offsetNanoseconds / 1e6);
}
