import type { AuditRecord } from '@/lib/access/audit';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import type { ScheduleOverride } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { invalid, notFound, parseInput } from '@/lib/platform/errors';
import { isId, newId } from '@/lib/platform/ids';
import { newestFirst, type Page, toPage } from '@/lib/platform/paging';
import { requireRecipients } from './known-recipients';
import { instantOf } from './local-time';
import { schedules } from './schedules';
import { isLocalTime, overrideSchema, overridesQuerySchema, type OverrideView } from './schema';

function toView({ id, recipientId, startsAt, endsAt }: ScheduleOverride): OverrideView {
  return { id, recipientId, start: startsAt.toISOString(), end: endsAt.toISOString() };
}

/** The worker then sees at once whether the change is a handover, and when the next one is. */
async function recheckHandover(transaction: DbTransaction, id: string, now: Date): Promise<void> {
  await transaction.schedule.update({ where: { id }, data: { handoverDueAt: now } });
}

/** Newest first, which is also strongest first. `from` and `to` keep those that touch that range. */
export async function listOverrides(
  context: Context,
  scheduleId: string,
  input: unknown,
): Promise<Page<OverrideView>> {
  const schedule = await schedules.find(context, scheduleId);
  const query = parseInput(overridesQuerySchema, input);
  const where = { scheduleId: schedule.id, endsAt: { gt: query.from }, startsAt: { lt: query.to } };
  return toPage(await context.db.scheduleOverride.findMany(newestFirst(query, where)), query, toView);
}

export async function addOverride(
  context: Context,
  scheduleId: string,
  input: unknown,
): Promise<OverrideView> {
  const workspaceId = authorise(context, 'responder');
  return configure(context, 'schedules', async (transaction) => {
    const schedule = await schedules.find(context, scheduleId, transaction);
    const { recipientId, start, end } = parseInput(overrideSchema, input);
    const toDate = (time: string): Date =>
      new Date(isLocalTime(time) ? instantOf(time, schedule.timeZone) : time);
    const [startsAt, endsAt, now] = [toDate(start), toDate(end), context.clock.now()];
    if (endsAt <= startsAt) throw invalid({ field: 'end', message: 'Must be after the start' });
    if (endsAt <= now) throw invalid({ field: 'end', message: 'This time has already passed' });
    await requireRecipients(transaction, workspaceId, [{ field: 'recipientId', id: recipientId }]);

    const row = await transaction.scheduleOverride.create({
      data: {
        id: newId(),
        workspaceId,
        scheduleId: schedule.id,
        recipientId,
        startsAt,
        endsAt,
        createdAt: now,
      },
    });
    await recheckHandover(transaction, schedule.id, now);
    const result = toView(row);
    return { result, audit: { action: 'schedule.override-added', target: schedule, after: result } };
  });
}

/** One that is under way is ended instead, so that the calendar still shows who was on call. */
export async function removeOverride(context: Context, scheduleId: string, id: string): Promise<void> {
  authorise(context, 'responder');
  await configure(context, 'schedules', async (transaction) => {
    const schedule = await schedules.find(context, scheduleId, transaction);
    const table = transaction.scheduleOverride;
    const row = isId(id) && (await table.findFirst({ where: { id, scheduleId: schedule.id } }));
    if (!row) throw notFound('override');

    const now = context.clock.now();
    const audit: AuditRecord = { action: 'schedule.override-removed', target: schedule, before: toView(row) };
    if (row.startsAt < now && now < row.endsAt) {
      audit.after = toView(await table.update({ where: { id }, data: { endsAt: now } }));
    } else await table.delete({ where: { id } });
    await recheckHandover(transaction, schedule.id, now);
    return { result: undefined, audit };
  });
}
