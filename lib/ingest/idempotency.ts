import { DAY, later } from '@/lib/platform/clock';
import { rowSet, rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import type { Receipt } from './receipt';

const REMEMBERED_FOR_MS = DAY;

export interface RememberedRequest {
  workspaceId: string;
  key: string;
  requestHash: string;
  receipts: Receipt[];
  createdAt: Date;
}

const ROWS = rowSet<RememberedRequest>('idempotency_keys', {
  workspaceId: 'uuid',
  key: 'text',
  requestHash: 'text',
  receipts: 'jsonb',
  createdAt: 'timestamptz',
});

const FIND = `SELECT ${ROWS.select('k')} FROM idempotency_keys k WHERE workspace_id = $1 AND key = ANY($2::text[])`;

export async function findRemembered(
  sql: Sql,
  workspaceId: string,
  keys: string[],
): Promise<Map<string, RememberedRequest>> {
  const rows = keys.length > 0 ? await sql.query<RememberedRequest>(FIND, [workspaceId, keys]) : [];
  return new Map(rows.map((row) => [row.key, row]));
}

export async function remember(sql: Sql, requests: RememberedRequest[]): Promise<void> {
  if (requests.length > 0) await sql.execute(ROWS.insert('$1'), [rowsParameter(requests)]);
}

export async function forgetOldRequests({ db, clock }: Runtime): Promise<void> {
  await db.idempotencyKey.deleteMany({
    where: { createdAt: { lt: later(clock.now(), -REMEMBERED_FOR_MS) } },
  });
}
