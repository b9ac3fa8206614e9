import type { Sql } from '@/lib/platform/db/sql';
import { containsText } from '@/lib/platform/paging';

/** Few enough to read through in some milliseconds. */
export const RECENT_ROWS = 3000;
export const MOST_CANDIDATES = 1000;

/**
 * Only events have their titles indexed: they never change, and incidents and deliveries bear their titles.
 * Materialised, as the planner would rather walk a whole table in order in the hope of an early match.
 */
const MATCHING_EVENTS = `
  WITH matching AS MATERIALIZED (
    SELECT id, workspace_id, incident_id FROM events WHERE title ILIKE $2 OR trace_id = lower($3) OR dedup_key = $3
  )`;

export interface HistorySearch<Row> {
  workspaceId: string;
  text: string;
  table: { findMany(args: object): Promise<Row[]> };
  /** The column that the list falls by. */
  key: keyof Row & string;
  /** The list's other conditions, its cursor among them. */
  where: object;
  /** What the text asks of a row. */
  matches: object;
  /**
   * SQL for the `key` of every row that may match. It can read the events `matching`, the workspace in `$1`,
   * the text in `$3`, the highest key wanted in `$4`, and `values` from `$5` on.
   */
  candidates: string;
  values?: unknown[];
}

/** The newest `take` matches. A common word is soonest found among recent rows, and a rare one through the index. */
export async function searchHistory<Row>(sql: Sql, search: HistorySearch<Row>, take: number): Promise<Row[]> {
  const { workspaceId, text, table, key, where, matches, candidates, values = [] } = search;
  const orderBy = { [key]: 'desc' };
  const found: Row[] = [];
  async function isFilledBy(range: object): Promise<boolean> {
    const conditions = { AND: [where, matches, { [key]: range }] };
    found.push(...(await table.findMany({ where: conditions, orderBy, take: take - found.length })));
    return found.length === take;
  }

  const [edge] = await table.findMany({
    where,
    orderBy,
    skip: RECENT_ROWS,
    take: 1,
    select: { [key]: true },
  });
  if ((await isFilledBy({ gt: edge?.[key] })) || !edge) return found;

  const older = await sql.query<{ key: unknown }>(
    `${MATCHING_EVENTS}, candidates(key) AS MATERIALIZED (${candidates})
    SELECT key FROM candidates WHERE key <= $4 ORDER BY key DESC LIMIT ${MOST_CANDIDATES}`,
    [workspaceId, `%${containsText(text).contains}%`, text, edge[key], ...values],
  );
  const keys = older.map((row) => row.key);
  if ((await isFilledBy({ in: keys })) || keys.length < MOST_CANDIDATES) return found;

  await isFilledBy({ lt: keys.at(-1) });
  return found;
}
