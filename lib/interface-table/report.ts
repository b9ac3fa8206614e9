import type { Runtime } from '@/lib/platform/runtime';
import { type Served, withRequestsLocked } from './requests';
import { BATCH_ROWS, type Table } from './table/table';
import { type Report, writeReports } from './table/write';

const FIND_UNREPORTED = `
  SELECT id, rec_id AS "recId", operation, state, message, number FROM interface_requests
  WHERE data_source_id = $1 AND closed_at IS NULL AND NOT reported AND ($2::uuid IS NULL OR id > $2)
  ORDER BY id LIMIT ${BATCH_ROWS}`;

const MARK_REPORTED = `
  UPDATE interface_requests r SET reported = true, closed_at = CASE WHEN r.state NOT IN ('D', 'E') THEN $2::timestamptz END
  FROM json_to_recordset($1::json) AS told(id uuid, state text, message text)
  WHERE r.id = told.id AND r.state = told.state AND r.message = told.message`;

/** Tells rows what has become of their requests. A crash in between only means that a row is told again. */
export async function reportOutcomes(runtime: Runtime, source: Served, table: Table): Promise<void> {
  for (let after: string | null | undefined = null; after !== undefined;) {
    const reports: Report[] = await runtime.sql.query<Report>(FIND_UNREPORTED, [source.id, after]);
    const told = await writeReports(table, reports);
    if (told.length > 0)
      await withRequestsLocked(runtime, source, (sql) =>
        sql.execute(MARK_REPORTED, [JSON.stringify(told), runtime.clock.now()]),
      );
    after = reports[BATCH_ROWS - 1]?.id;
  }
}

export async function countOpen(
  { sql }: Runtime,
  { id }: Served,
): Promise<{ open: number; unreported: number }> {
  const [counts] = await sql.query<{ open: number; unreported: number }>(
    `SELECT count(*)::int AS open, count(*) FILTER (WHERE NOT reported)::int AS unreported
     FROM interface_requests WHERE data_source_id = $1 AND closed_at IS NULL`,
    [id],
  );
  return counts ?? { open: 0, unreported: 0 };
}
