/** The tables whose rows count as usage. */
export type Subject = 'events' | 'incidents' | 'deliveries';

const ONLY_COUNTED = `'' AS kind, count(*) AS count, 0 AS delivered, 0 AS failed, 0 AS billed, 0 AS units, 0 AS cost`;

const TALLIES: Record<Subject, { time: string; figures: string }> = {
  events: { time: 'received_at', figures: ONLY_COUNTED },
  incidents: { time: 'opened_at', figures: ONLY_COUNTED },
  deliveries: {
    time: 'created_at',
    figures: `channel_kind AS kind, count(*) AS count, count(*) FILTER (WHERE status = 'delivered') AS delivered,
      count(*) FILTER (WHERE status = 'failed') AS failed, count(units) AS billed,
      coalesce(sum(units), 0) AS units, coalesce(sum(cost), 0) AS cost`,
  },
};

export const TALLY_COLUMNS = 'month, subject, kind, count, delivered, failed, billed, units, cost';

/** SQL that sums `rows` of a subject by month. Removed rows and present ones are counted by this one rule. */
export function tally(subject: Subject, rows: string): string {
  const { time, figures } = TALLIES[subject];
  return `
    SELECT date_trunc('month', ${time} AT TIME ZONE 'UTC')::date AS month, '${subject}' AS subject, ${figures}
    FROM ${rows} GROUP BY 1, 3`;
}

/**
 * SQL that removes the rows of workspace `$1` whose ids `chosen` selects, and adds them to its totals in the same
 * statement: no crash can lose a row from the count, and no reader sees one twice.
 */
export function removeAndTally(subject: Subject, chosen: string): string {
  return `
    WITH removed AS (DELETE FROM ${subject} WHERE id = ANY(ARRAY(${chosen} FOR UPDATE SKIP LOCKED)) RETURNING *)
    INSERT INTO usage_totals AS t (workspace_id, ${TALLY_COLUMNS})
    SELECT $1::uuid, * FROM (${tally(subject, 'removed')}) sums ORDER BY month, kind
    ON CONFLICT (workspace_id, month, subject, kind) DO UPDATE SET count = t.count + excluded.count,
      delivered = t.delivered + excluded.delivered, failed = t.failed + excluded.failed,
      billed = t.billed + excluded.billed, units = t.units + excluded.units, cost = t.cost + excluded.cost`;
}
