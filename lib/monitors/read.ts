import { authorise, type Context } from '@/lib/access/context';
import { formFields } from '@/lib/channels/kinds/form';
import type { Monitor } from '@/lib/platform/db/generated/client';
import { parseInput } from '@/lib/platform/errors';
import { containsText, newestFirst, type Page, toPage } from '@/lib/platform/paging';
import { loadHours } from './history';
import { MONITOR_KINDS } from './kinds/registry';
import { findMonitor, settingsOf } from './resource';
import { recordOf } from './rows';
import {
  LEAST_INTERVAL_SECONDS,
  type ListedMonitor,
  type MonitorKindView,
  monitorQuerySchema,
  type MonitorResultView,
  type MonitorView,
  resultQuerySchema,
} from './schema';
import { stretchesOf, wholeOf } from './uptime';

export function viewOf(context: Context, row: Monitor): MonitorView {
  const { id, target, state, stateSince, status, suspectSince, dueAt, lastResult } = recordOf(row);
  return {
    id,
    ...settingsOf(context, row),
    target,
    reported: row.tokenHash !== null,
    tokenHint: row.tokenHint,
    state,
    stateSince: stateSince.toISOString(),
    status,
    confirming: suspectSince !== null,
    dueAt: dueAt?.toISOString() ?? null,
    lastResult,
    createdAt: row.createdAt.toISOString(),
    updatedAt: row.updatedAt.toISOString(),
  };
}

export async function getMonitor(context: Context, id: string): Promise<MonitorView> {
  return viewOf(context, await findMonitor(context, id));
}

export async function listMonitors(context: Context, input: unknown): Promise<Page<ListedMonitor>> {
  const workspaceId = authorise(context, 'viewer');
  const { state, kind, q, ...query } = parseInput(monitorQuerySchema, input);
  const where = {
    workspaceId,
    state: state && { in: state },
    kind: kind || undefined,
    OR: q ? [{ name: containsText(q) }, { target: containsText(q) }] : undefined,
  };
  const rows = await context.db.monitor.findMany(newestFirst(query, where));
  const now = context.clock.now();
  const hoursById = await loadHours(context, rows.map(recordOf), '24h', now);
  return toPage(rows, query, (row) => {
    const hours = hoursById.get(row.id) ?? [];
    return {
      ...viewOf(context, row),
      day: wholeOf(hours, '24h', now),
      hours: stretchesOf(hours, '24h', now),
    };
  });
}

export async function listResults(
  context: Context,
  id: string,
  input: unknown,
): Promise<Page<MonitorResultView>> {
  const { id: monitorId } = await findMonitor(context, id);
  const { status, ...query } = parseInput(resultQuerySchema, input);
  const where = { monitorId, status: status && { in: status } };
  const rows = await context.db.monitorResult.findMany(newestFirst(query, where));
  return toPage(rows, query, ({ id, at, status, summary, latencyMs, lateMs }) => ({
    id,
    at: at.toISOString(),
    status: status as MonitorResultView['status'],
    summary,
    latencyMs,
    lateMs,
  }));
}

export function listMonitorKinds(context: Context): Page<MonitorKindView> {
  authorise(context, 'viewer');
  const data = MONITOR_KINDS.map((kind) => ({
    id: kind.id,
    label: kind.label,
    description: kind.description,
    defaultIntervalSeconds: kind.defaultIntervalSeconds,
    minIntervalSeconds: kind.minIntervalSeconds ?? LEAST_INTERVAL_SECONDS,
    fields: formFields(kind.settings),
  }));
  return { data, nextCursor: null };
}
