import type { InterfaceSettings } from '@/lib/data-sources/schema';
import { rowSet } from '@/lib/platform/db/row-set';
import type { InterfaceRequest } from '@/lib/platform/db/generated/client';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';

/** The data source whose interface table is being served. */
export interface Served {
  id: string;
  workspaceId: string;
  name: string;
  settings: InterfaceSettings;
}

export type Request = Omit<InterfaceRequest, 'senderIds'> & { senderIds: string[] | null };

export const REQUEST_ROWS = rowSet<Request>('interface_requests', {
  id: 'uuid',
  workspaceId: 'uuid',
  dataSourceId: 'uuid',
  recId: 'text',
  operation: 'text',
  title: 'text',
  eventId: 'uuid',
  runId: 'uuid',
  senderIds: 'jsonb',
  expiresAt: 'timestamptz',
  seen: 'text',
  lookAt: 'timestamptz',
  state: 'text',
  message: 'text',
  number: 'text',
  deliveryId: 'uuid',
  reported: 'boolean',
  createdAt: 'timestamptz',
  closedAt: 'timestamptz',
});

/** Every change to a data source's requests is made under this lock, so a worker that outlived its lease does no harm. */
export function withRequestsLocked<Result>(
  runtime: Runtime,
  { id }: Served,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result> {
  return runtime.sql.transaction(async (sql) => {
    await sql.query('SELECT FROM interface_states WHERE data_source_id = $1 FOR NO KEY UPDATE', [id]);
    return work(sql);
  });
}

export function findRequests(sql: Sql, ids: string[]): Promise<Request[]> {
  return sql.query(
    `SELECT ${REQUEST_ROWS.select('r')} FROM interface_requests r WHERE id = ANY($1::uuid[])`,
    [ids],
  );
}
