import { isDeepStrictEqual } from 'node:util';
import type { Sql } from '@/lib/platform/db/sql';
import { newId } from '@/lib/platform/ids';
import type { AuditEntryView } from './audit-schema';
import type { Context } from './context';

export interface AuditRecord {
  /** The kind of target and what was done to it, as in `channel.updated`. */
  action: string;
  target?: { id: string; name: string };
  /** The target's public view on each side of the change: never a secret. */
  before?: object;
  after?: object;
  /** Whose log it goes in, if not the actor's workspace. Null for the installation's, which operators read. */
  workspaceId?: string | null;
}

/** A second line of defence, for a caller that passes a row in place of its public view. */
const SECRET_FIELD = /^(key$|sealed)|(password|secret|token|hash)$/i;

function shown(field: string, value: unknown): unknown {
  return value && typeof value === 'string' && SECRET_FIELD.test(field) ? '[redacted]' : value;
}

function differences({ before = {}, after = {} }: AuditRecord): AuditEntryView['changes'] {
  const [from, to] = [
    new Map<string, unknown>(Object.entries(before)),
    new Map<string, unknown>(Object.entries(after)),
  ];
  return Object.fromEntries(
    [...new Set([...from.keys(), ...to.keys()])]
      .filter((key) => !isDeepStrictEqual(from.get(key), to.get(key)))
      .map((key) => [key, { from: shown(key, from.get(key)), to: shown(key, to.get(key)) }]),
  );
}

const INSERT = `
  INSERT INTO audit_entries
    (id, workspace_id, at, actor_type, actor_id, actor_name, ip_address, action, target_id, target_name, changes)
  SELECT id, "workspaceId", $1::timestamptz, $2, $3, $4, $5, action, "targetId", "targetName", changes
  FROM json_to_recordset($6::json)
    AS r(id uuid, "workspaceId" uuid, action text, "targetId" text, "targetName" text, changes jsonb)`;

/** Call inside the transaction that makes the change. */
export async function writeAudit(
  sql: Sql,
  { actor, clock, live }: Context,
  ...records: AuditRecord[]
): Promise<void> {
  if (records.length === 0) return;
  const rows = records.map((record) => ({
    id: newId(),
    workspaceId: record.workspaceId === undefined ? actor.workspaceId : record.workspaceId,
    action: record.action,
    targetId: record.target?.id,
    targetName: record.target?.name,
    changes: differences(record),
  }));
  await sql.execute(INSERT, [
    clock.now(),
    actor.type,
    actor.id,
    actor.name,
    actor.ipAddress ?? null,
    JSON.stringify(rows),
  ]);
  live.publish(actor.workspaceId, 'audit-entries');
}
