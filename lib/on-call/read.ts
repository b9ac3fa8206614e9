import { authorise, type Context } from '@/lib/access/context';
import { DAY, later } from '@/lib/platform/clock';
import { invalid, notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import type { Page } from '@/lib/platform/paging';
import { loadSchedule, loadSchedules } from './load';
import { outlookAt } from './outlook';
import {
  COMING_WEEK_MS,
  LONGEST_RANGE_DAYS,
  onCallQuerySchema,
  type OnCallView,
  type ScheduleSummary,
  shiftsQuerySchema,
  type ShiftsView,
  type SpanView,
} from './schema';
import { coverageBetween, gapsBetween, type Period, type ScheduleDefinition } from './shifts';

async function findDefinition(context: Context, id: string): Promise<ScheduleDefinition> {
  const workspaceId = authorise(context, 'viewer');
  const schedule = isId(id) && (await loadSchedule(context.sql, workspaceId, id));
  if (!schedule) throw notFound('schedule');
  return schedule;
}

function spanView({ start, end }: Period): SpanView {
  return { start: start.toISOString(), end: end.toISOString() };
}

function onCallView(schedule: ScheduleDefinition, at: Date): OnCallView {
  const { recipientIds, until, next } = outlookAt(schedule, at);
  return {
    recipientIds,
    until: until?.toISOString() ?? null,
    next: next && { ...next, start: next.start.toISOString() },
  };
}

export async function getOnCall(context: Context, id: string, input: unknown): Promise<OnCallView> {
  const schedule = await findDefinition(context, id);
  const { at = context.clock.now() } = parseInput(onCallQuerySchema, input);
  return onCallView(schedule, at);
}

/** Every schedule of the workspace, by name, on one page. */
export async function listOnCall(context: Context, input: unknown): Promise<Page<ScheduleSummary>> {
  const workspaceId = authorise(context, 'viewer');
  const { at = context.clock.now() } = parseInput(onCallQuerySchema, input);
  const data = (await loadSchedules(context.sql, workspaceId)).map((schedule) => ({
    id: schedule.id,
    name: schedule.name,
    timeZone: schedule.timeZone,
    ...onCallView(schedule, at),
    gaps: gapsBetween(schedule, at, later(at, COMING_WEEK_MS)).map(spanView),
  }));
  return { data, nextCursor: null };
}

export async function getShifts(context: Context, id: string, input: unknown): Promise<ShiftsView> {
  const schedule = await findDefinition(context, id);
  const { from = context.clock.now(), to = later(from, COMING_WEEK_MS) } = parseInput(
    shiftsQuerySchema,
    input,
  );
  if (to <= from) throw invalid({ field: 'to', message: `Must be after ${from.toISOString()}` });
  if (to > later(from, LONGEST_RANGE_DAYS * DAY))
    throw invalid({ field: 'to', message: `Ask for at most ${LONGEST_RANGE_DAYS} days at a time` });
  const { shifts, gaps } = coverageBetween(schedule, from, to);
  return {
    from: from.toISOString(),
    to: to.toISOString(),
    shifts: shifts.map((shift) => ({ ...shift, ...spanView(shift) })),
    gaps: gaps.map(spanView),
  };
}
