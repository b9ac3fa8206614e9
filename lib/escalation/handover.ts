import { isDeepStrictEqual } from 'node:util';
import { wakeChannels } from '@/lib/deliveries/wake';
import { announceOwnNotice } from '@/lib/dispatch/own-notices';
import type { NormalEvent } from '@/lib/events/schema';
import { ownNotice } from '@/lib/events/store';
import { loadSchedule } from '@/lib/on-call/load';
import { type Outlook, outlookAt } from '@/lib/on-call/outlook';
import { DELETED_RECIPIENT } from '@/lib/on-call/schema';
import type { ScheduleDefinition } from '@/lib/on-call/shifts';
import { DAY, later, MINUTE } from '@/lib/platform/clock';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { describeTime } from '@/lib/platform/weekly-hours';

interface Due {
  id: string;
  workspaceId: string;
}

interface Handover extends Outlook {
  schedule: ScheduleDefinition;
  outgoingIds: string[];
}

const FIND_DUE = `
  SELECT id, workspace_id AS "workspaceId" FROM schedules WHERE handover_due_at <= $1 ORDER BY handover_due_at`;
// The lock that edits and ingest take first. With it held, no edit and no other worker has the schedule.
const LOCK_WORKSPACE = 'SELECT FROM workspaces WHERE id = $1 FOR NO KEY UPDATE';
const READ_IF_DUE = `
  SELECT announce_handovers AS announce, last_on_call_ids::text[] AS "outgoingIds"
  FROM schedules WHERE id = $1 AND handover_due_at <= $2`;
const SAVE = 'UPDATE schedules SET last_on_call_ids = $2::uuid[], handover_due_at = $3 WHERE id = $1';
const PUT_OFF = 'UPDATE schedules SET handover_due_at = $2 WHERE id = $1';

/** For a schedule in which nothing changes as far as the outlook sees. */
const LOOK_AGAIN_MS = 30 * DAY;

async function noticeOf({ settings }: Runtime, sql: Sql, handover: Handover): Promise<NormalEvent> {
  const { schedule, recipientIds, outgoingIds, until, next } = handover;
  const people = await sql.query<{ id: string; name: string }>(
    'SELECT id, name FROM recipients WHERE id = ANY($1::uuid[])',
    [[...recipientIds, ...outgoingIds, ...(next?.recipientIds ?? [])]],
  );
  const named = (ids: string[]): string =>
    ids.map((id) => people.find((person) => person.id === id)?.name ?? DELETED_RECIPIENT).join(', ') ||
    'Nobody';
  const time = (at: Date): string => describeTime(at, schedule.timeZone);
  return ownNotice({
    type: 'schedule.handover',
    title: `${named(recipientIds)} is now on call for ${schedule.name}`,
    labels: { schedule: schedule.name },
    fields: [
      outgoingIds.length > 0 && { label: 'Before', value: named(outgoingIds) },
      until && { label: 'Until', value: time(until) },
      next && { label: 'Next', value: `${named(next.recipientIds)}, from ${time(next.start)}` },
    ].flatMap((field) => field || []),
    url: `${settings.publicUrl}/schedules/${schedule.id}`,
  });
}

/** Answers with the channels to wake. */
async function handOver(runtime: Runtime, sql: Sql, { id, workspaceId }: Due): Promise<(string | null)[]> {
  await sql.execute(LOCK_WORKSPACE, [workspaceId]);
  const now = runtime.clock.now();
  const [state] = await sql.query<{ announce: boolean; outgoingIds: string[] }>(READ_IF_DUE, [id, now]);
  const schedule = state && (await loadSchedule(sql, workspaceId, id));
  if (!schedule) return [];

  const { announce, outgoingIds } = state;
  const outlook = outlookAt(schedule, now);
  await sql.execute(SAVE, [id, outlook.recipientIds, outlook.until ?? later(now, LOOK_AGAIN_MS)]);
  if (!announce || isDeepStrictEqual(outgoingIds, outlook.recipientIds)) return [];
  const notice = await noticeOf(runtime, sql, { ...outlook, schedule, outgoingIds });
  return announceOwnNotice(runtime, sql, workspaceId, notice, {
    recipientIds: [...outlook.recipientIds, ...outgoingIds],
  });
}

/**
 * Announces each schedule on which someone else is on call than when it was last looked at. So an edit
 * that changes nobody is silent, and downtime over several handovers ends in one notice, of the present.
 */
export async function announceHandovers(runtime: Runtime): Promise<void> {
  const { sql: pool, clock, live, log } = runtime;
  for (const due of await pool.query<Due>(FIND_DUE, [clock.now()])) {
    try {
      const channelIds = await pool.transaction((sql) => handOver(runtime, sql, due));
      wakeChannels(runtime, due.workspaceId, channelIds);
      live.publish(due.workspaceId, 'schedules');
    } catch (error) {
      // One schedule's fault must not hold up the rest.
      log.error(
        { err: error, scheduleId: due.id },
        'A handover could not be announced, and will be tried again',
      );
      await pool.execute(PUT_OFF, [due.id, later(clock.now(), MINUTE)]);
    }
  }
}
