import { type CsvColumns, csvPieces, everyPage } from '@/lib/platform/csv';
import type { AuditEntry, Prisma } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { containsText, newestFirst, type Page, type PageQuery, toPage } from '@/lib/platform/paging';
import {
  type AuditActions,
  type AuditEntryView,
  auditExportSchema,
  type AuditFilter,
  auditQuerySchema,
  auditScopeSchema,
} from './audit-schema';
import { authorise, authoriseOperator, type Context } from './context';

const ROWS_PER_QUERY = 1000;

function toView(row: AuditEntry): AuditEntryView {
  return {
    id: row.id,
    at: row.at.toISOString(),
    actor: { type: row.actorType, id: row.actorId, name: row.actorName },
    ipAddress: row.ipAddress,
    action: row.action,
    targetId: row.targetId,
    targetName: row.targetName,
    changes: (row.changes ?? {}) as AuditEntryView['changes'],
  };
}

function entriesMatching(context: Context, filter: AuditFilter): Prisma.AuditEntryWhereInput {
  const { scope, actor, action, target, since, until } = filter;
  if (scope === 'installation') authoriseOperator(context);
  const kindOfTarget = { startsWith: containsText(`${action}.`).contains };
  return {
    workspaceId: scope === 'installation' ? null : context.actor.workspaceId,
    at: { gte: since, lt: until },
    AND: [
      actor ? { OR: [{ actorName: containsText(actor) }, { actorId: actor }, { ipAddress: actor }] } : {},
      action ? { OR: [{ action }, { action: kindOfTarget }] } : {},
      target ? { OR: [{ targetName: containsText(target) }, { targetId: target }] } : {},
    ],
  };
}

async function readPage(
  { db }: Context,
  where: Prisma.AuditEntryWhereInput,
  query: PageQuery,
): Promise<Page<AuditEntryView>> {
  return toPage(await db.auditEntry.findMany(newestFirst(query, where)), query, toView);
}

export async function listAuditEntries(context: Context, input: unknown): Promise<Page<AuditEntryView>> {
  authorise(context, 'admin');
  const query = parseInput(auditQuerySchema, input);
  return readPage(context, entriesMatching(context, query), query);
}

export async function getAuditEntry(context: Context, id: string): Promise<AuditEntryView> {
  const workspaceId = authorise(context, 'admin');
  const OR = [{ workspaceId }, ...(context.actor.operator ? [{ workspaceId: null }] : [])];
  const row = isId(id) && (await context.db.auditEntry.findFirst({ where: { id, OR } }));
  if (!row) throw notFound('audit entry');
  return toView(row);
}

/** The actions that occur in the log, to filter by. */
export async function listAuditActions(context: Context, input: unknown): Promise<AuditActions> {
  authorise(context, 'admin');
  const where = entriesMatching(context, parseInput(auditScopeSchema, input));
  const rows = await context.db.auditEntry.groupBy({ by: ['action'], where });
  return { actions: rows.map(({ action }) => action).sort() };
}

const COLUMNS: CsvColumns<AuditEntryView> = {
  id: ({ id }) => id,
  at: ({ at }) => at,
  actor_type: ({ actor }) => actor.type,
  actor_id: ({ actor }) => actor.id,
  actor: ({ actor }) => actor.name,
  ip_address: ({ ipAddress }) => ipAddress,
  action: ({ action }) => action,
  target_id: ({ targetId }) => targetId,
  target: ({ targetName }) => targetName,
  changes: ({ changes }) => JSON.stringify(changes),
};

async function* jsonLines(pages: AsyncIterable<AuditEntryView[]>): AsyncIterable<string> {
  for await (const entries of pages) yield entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');
}

/** Every entry that passes the filter, newest first. */
export function exportAuditEntries(
  context: Context,
  input: unknown,
): { format: 'csv' | 'jsonl'; pieces: AsyncIterable<string> } {
  authorise(context, 'admin');
  const { format, ...filter } = parseInput(auditExportSchema, input);
  const where = entriesMatching(context, filter);
  const pages = everyPage((cursor) => readPage(context, where, { limit: ROWS_PER_QUERY, cursor }));
  return { format, pieces: format === 'csv' ? csvPieces(COLUMNS, pages) : jsonLines(pages) };
}
