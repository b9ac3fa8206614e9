import type { Context } from '@/lib/access/context';
import { DIALECTS } from '@/lib/data-sources/dialects/dialects';
import { interfaceOf } from '@/lib/data-sources/interface-settings';
import { dataSources } from '@/lib/data-sources/resource';
import { type DataSourceKind, dialectOf, interfaceSchema } from '@/lib/data-sources/schema';
import { AppError, parseInput } from '@/lib/platform/errors';
import { newestFirst, type Page, toPage } from '@/lib/platform/paging';
import {
  type Counts,
  type InterfaceStatus,
  requestQuerySchema,
  type RequestView,
  requestViewSchema,
} from './schema';
import { createArchive, createTable } from './table/definition';

export async function getInterfaceStatus(context: Context, id: string): Promise<InterfaceStatus> {
  const row = await dataSources.find(context, id);
  const state = await context.db.interfaceState.findUnique({ where: { dataSourceId: row.id } });
  const { table, enabled } = interfaceOf(row) ?? interfaceSchema.parse({ enabled: false });
  const dialect = DIALECTS[dialectOf(row.kind as DataSourceKind)];
  return {
    status: !enabled ? 'off' : state?.lastError ? 'failing' : state?.lastPollAt ? 'polling' : 'starting',
    number: row.number,
    lastPollAt: state?.lastPollAt?.toISOString() ?? null,
    nextPollAt: enabled ? (state?.pollAt.toISOString() ?? null) : null,
    lastError: state?.lastError ?? null,
    failingSince: state?.failingSince?.toISOString() ?? null,
    counts: (state?.lastPollAt ? state.counts : null) as Counts | null,
    createSql: `${[...createTable(dialect, table), ...createArchive(dialect, table)].join(';\n\n')};\n`,
  };
}

/** Brings the next poll forward. A worker makes it within a second or two. */
export async function pollNow(context: Context, id: string): Promise<InterfaceStatus> {
  const row = await dataSources.find(context, id);
  if (!interfaceOf(row)?.enabled)
    throw new AppError('conflict', 'This data source’s interface table is switched off.');
  const now = context.clock.now();
  // Taking the lease keeps a visit that is under way from setting the times back.
  const data = { pollAt: now, dueAt: now, leaseId: null, leaseUntil: null };
  await context.db.interfaceState.updateMany({ where: { dataSourceId: row.id, dueAt: { not: null } }, data });
  return getInterfaceStatus(context, id);
}

export async function listRequests(context: Context, id: string, input: unknown): Promise<Page<RequestView>> {
  const { id: dataSourceId } = await dataSources.find(context, id);
  const query = parseInput(requestQuerySchema, input);
  const rows = await context.db.interfaceRequest.findMany(
    newestFirst(query, { dataSourceId, state: query.state }),
  );
  return toPage(rows, query, (row) =>
    requestViewSchema.parse({ ...row, createdAt: row.createdAt.toISOString() }),
  );
}
