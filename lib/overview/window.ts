// History is indexed by id or number and not by time, to keep intake fast. Both rise with time, so the rows of a
// period are a range of that index.

export const FIRST_ID = '00000000-0000-0000-0000-000000000000';
export const LAST_ID = 'ffffffff-ffff-ffff-ffff-ffffffffffff';

const HISTORY = {
  deliveries: { key: 'id', time: 'created_at', least: `'${FIRST_ID}'`, most: `'${LAST_ID}'` },
  alerts: { key: 'id', time: 'fired_at', least: `'${FIRST_ID}'`, most: `'${LAST_ID}'` },
  incidents: { key: 'number', time: 'opened_at', least: '0', most: String(2 ** 31 - 1) },
};

/**
 * SQL for a key below that of every row of workspace `$1` since the time `$2`, found by walking back from the newest.
 * The hour allows for machines whose clocks differ. It is written so that no other index fits.
 */
export function keyBefore(table: keyof typeof HISTORY): string {
  const { key, time, least, most } = HISTORY[table];
  return `coalesce((
    SELECT ${key} FROM ${table}
    WHERE workspace_id >= $1 AND (workspace_id, ${key}) <= ($1, ${most}) AND ${time} + interval '1 hour' < $2
    ORDER BY workspace_id DESC, ${key} DESC LIMIT 1
  ), ${least})`;
}

/** SQL for the rows of workspace `$1` since the time `$2`. Reads as many as there are, however long the history. */
export function rowsSince(table: keyof typeof HISTORY): string {
  const { key, time } = HISTORY[table];
  return `(
    SELECT * FROM ${table}
    WHERE workspace_id = $1 AND ${key} > ${keyBefore(table)} AND ${time} + interval '0' >= $2
  )`;
}
