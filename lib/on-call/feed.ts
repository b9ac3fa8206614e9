import ical, { ICalEventTransparency } from 'ical-generator';
import { HOUR, SECOND } from '@/lib/platform/clock';
import { AppError, parseInput } from '@/lib/platform/errors';
import { limitCaller } from '@/lib/platform/limits/request-limits';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';
import { oneLine } from '@/lib/platform/text';
import { recipientNames } from './known-recipients';
import { loadSchedule } from './load';
import { DELETED_RECIPIENT, feedQuerySchema } from './schema';
import { shiftsBetween } from './shifts';

const MONTHS_BACK = 1;
const MONTHS_AHEAD = 6;
const FETCHES_A_MINUTE = 120;

/** A schedule as iCalendar text, for whoever holds its token. Times are in UTC, which every calendar reads alike. */
export async function renderFeed(runtime: Runtime, token: string, input: unknown): Promise<string> {
  const { db, sql, clock, settings } = runtime;
  const row = await db.schedule.findUnique({ where: { feedTokenHash: sha256(token) } });
  const schedule = row && (await loadSchedule(sql, row.workspaceId, row.id));
  if (!schedule)
    throw new AppError('not-found', 'There is no such calendar feed. Its address may have been replaced.');
  await limitCaller(runtime, { id: schedule.id, noun: 'This feed', limit: FETCHES_A_MINUTE });
  const { recipientId: only } = parseInput(feedQuerySchema, input);

  // Whole months, so that the shifts at the edges do not change with every fetch.
  const now = clock.now();
  const month = (offset: number): Date =>
    new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + offset));
  const shifts = shiftsBetween(schedule, month(-MONTHS_BACK), month(MONTHS_AHEAD + 1)).filter(
    ({ recipientId }) => only === undefined || recipientId === only,
  );
  const names = await recipientNames(
    db,
    row.workspaceId,
    shifts.map(({ recipientId }) => recipientId),
  );

  const name = oneLine(schedule.name);
  const calendar = ical({
    name: `On call: ${name}`,
    prodId: { company: 'Tocsin', product: 'Schedules', language: 'EN' },
    ttl: HOUR / SECOND,
    events: shifts.map(({ start, end, recipientId, overrideId }) => ({
      id: `${schedule.id}-${start.getTime()}@tocsin`,
      stamp: now,
      start,
      end,
      summary: `${oneLine(names.get(recipientId) ?? DELETED_RECIPIENT)} on call for ${name}${overrideId ? ' (override)' : ''}`,
      url: `${settings.publicUrl}/schedules/${schedule.id}`,
      transparency: ICalEventTransparency.TRANSPARENT,
    })),
  });
  return `${calendar.toString()}\r\n`;
}
