import { DAY, later } from '@/lib/platform/clock';
import { onCallAt, type ScheduleDefinition, shiftsBetween } from './shifts';

export interface Outlook {
  recipientIds: string[];
  /** Null when nothing changes within the look-ahead. */
  until: Date | null;
  /** The next time that someone comes on call, which may be after a gap. */
  next: { recipientIds: string[]; start: Date } | null;
}

/** Most schedules answer within the first of these, and a long look at an hourly rotation is costly. */
const LOOK_AHEAD_DAYS = [2, 9, 63, 400];

export function outlookAt(schedule: ScheduleDefinition, at: Date): Outlook {
  const recipientIds = onCallAt(schedule, at);
  let reached = at;
  let horizon = at;
  for (const days of LOOK_AHEAD_DAYS) {
    const from = horizon;
    horizon = later(at, days * DAY);
    for (const { start, end, recipientId } of shiftsBetween(schedule, from, horizon)) {
      if (+start === +reached && recipientIds.includes(recipientId)) {
        reached = end;
        continue;
      }
      const until = recipientIds.length > 0 ? reached : start;
      return { recipientIds, until, next: { recipientIds: [recipientId], start } };
    }
  }
  return { recipientIds, until: recipientIds.length > 0 && reached < horizon ? reached : null, next: null };
}
