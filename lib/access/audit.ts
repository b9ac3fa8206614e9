import { isDeepStrictEqual } from 'node:util';
import type { Sql } from '@/lib/platform/db/sql';
import { parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import { authorise, type Context } from './context';
import type { AuditEntryView } from './schema';

export interface AuditRecord {
  /** The kind of target and what was done to it, as in `channel.updated`. */
  action: string;
  target?: { id: string; name: string };
  /** The target's public view on each side of the change: never a secret. */
  before?: object;
  after?: object;
}

function differences({ before = {}, after = {} }: AuditRecord): AuditEntryView['changes'] {
  const [from, to] = [
    new Map<string, unknown>(Object.entries(before)),
    new Map<string, unknown>(Object.entries(after)),
  ];
  return Object.fromEntries(
    [...new Set([...from.keys(), ...to.keys()])]
      .filter((key) => !isDeepStrictEqual(from.get(key), to.get(key)))
      .map((key) => [key, { from: from.get(key), to: to.get(key) }]),
  );
}

const INSERT = `
  INSERT INTO audit_entries (id, workspace_id, at, actor_type, actor_id, actor_name, action, target_id, target_name, changes)
  SELECT id, $1::uuid, $2::timestamptz, $3, $4, $5, action, "targetId", "targetName", changes
  FROM json_to_recordset($6::json) AS r(id uuid, action text, "targetId" text, "targetName" text, changes jsonb)`;

/** Call inside the transaction that makes the change. */
export async function writeAudit(
  sql: Sql,
  { actor, clock }: Context,
  ...records: AuditRecord[]
): Promise<void> {
  if (records.length === 0) return;
  const rows = records.map((record) => ({
    id: newId(),
    action: record.action,
    targetId: record.target?.id,
    targetName: record.target?.name,
    changes: differences(record),
  }));
  await sql.execute(INSERT, [
    actor.workspaceId,
    clock.now(),
    actor.type,
    actor.id,
    actor.name,
    JSON.stringify(rows),
  ]);
}

export async function listAuditEntries(context: Context, input: unknown): Promise<Page<AuditEntryView>> {
  const workspaceId = authorise(context, 'admin');
  const query = parseInput(pageQuerySchema, input);
  const rows = await context.db.auditEntry.findMany(newestFirst(query, { workspaceId }));
  return toPage(rows, query, (row) => ({
    id: row.id,
    at: row.at.toISOString(),
    actor: { type: row.actorType, id: row.actorId, name: row.actorName },
    action: row.action,
    targetId: row.targetId,
    targetName: row.targetName,
    changes: row.changes as AuditEntryView['changes'],
  }));
}
