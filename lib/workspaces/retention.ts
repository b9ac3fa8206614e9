import { retentionOf } from '@/lib/access/quotas';
import { DAY, later } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { removeAndTally } from './tally';

/** Work that pauses after each small batch, so that its caller sets the pace. */
export type Batches = AsyncGenerator<void, void>;

/** The rows of a table in the order in which they came, by an index that the table has anyway. */
interface Walk {
  table: string;
  key: 'id' | 'number';
  time: string;
  size: number;
}

const BEFORE_ALL = { id: '00000000-0000-0000-0000-000000000000', number: 0 };

const INCIDENTS: Walk = { table: 'incidents', key: 'number', time: 'opened_at', size: 200 };
const DELIVERIES: Walk = { table: 'deliveries', key: 'id', time: 'created_at', size: 1000 };
const EVENTS: Walk = { table: 'events', key: 'id', time: 'received_at', size: 1000 };
const ANALYSES: Walk = { table: 'analyses', key: 'id', time: 'created_at', size: 1000 };
const RUNS: Walk = { table: 'runs', key: 'id', time: 'started_at', size: 100 };
const AUDIT_ENTRIES: Walk = { table: 'audit_entries', key: 'id', time: 'at', size: 1000 };

/** The ids of the rows that began before `cutoff`. It steps over those that stay, and ends at a batch of newer ones. */
async function* oldRows(
  { sql }: Runtime,
  { table, key, time, size }: Walk,
  workspaceId: string,
  cutoff: Date,
): AsyncGenerator<string[]> {
  const next = `
    SELECT id, ${key} AS key, ${time} < $3 AS "isOld" FROM ${table}
    WHERE workspace_id = $1 AND ${key} > $2 ORDER BY ${key} LIMIT ${size}`;
  for (let after: unknown = BEFORE_ALL[key]; after !== undefined;) {
    const rows = await sql.query<{ id: string; key: unknown; isOld: boolean }>(next, [
      workspaceId,
      after,
      cutoff,
    ]);
    const ids = rows.filter(({ isOld }) => isOld).map(({ id }) => id);
    if (ids.length === 0) return;
    yield ids;
    after = rows[size - 1]?.key;
  }
}

// Each statement takes the workspace, a batch of ids and the cutoff. `OFFSET 0` keeps a check to one index
// lookup for each row, whatever the planner believes of the table's size.

/** An incident is kept whole, with its events and deliveries, until all of it is old. */
const OVER_AND_DONE = `
  SELECT id FROM incidents i WHERE id = ANY($2::uuid[]) AND workspace_id = $1::uuid
    AND status IN ('resolved', 'closed') AND resolved_at < $3
    AND NOT EXISTS (SELECT 1 FROM timeline_entries WHERE incident_id = i.id AND at >= $3 OFFSET 0)
    AND NOT EXISTS (
      SELECT 1 FROM deliveries WHERE incident_id = i.id AND (finished_at IS NULL OR finished_at >= $3) OFFSET 0
    )`;

const REMOVE_INCIDENTS_DELIVERIES = removeAndTally(
  'deliveries',
  `SELECT id FROM deliveries WHERE incident_id = ANY(ARRAY(${OVER_AND_DONE})) AND finished_at < $3`,
);

const REMOVE_INCIDENTS = removeAndTally(
  'incidents',
  `${OVER_AND_DONE} AND NOT EXISTS (SELECT 1 FROM deliveries WHERE incident_id = i.id OFFSET 0)`,
);

// A digest stays for the messages that it carried, and a message for a copy that still waits on its fallback.
const REMOVE_OTHER_DELIVERIES = removeAndTally(
  'deliveries',
  `SELECT id FROM deliveries d WHERE id = ANY($2::uuid[]) AND finished_at < $3
    AND NOT EXISTS (SELECT 1 FROM incidents WHERE id = d.incident_id OFFSET 0)
    AND NOT EXISTS (
      SELECT 1 FROM deliveries WHERE digest_id = d.id AND (finished_at IS NULL OR incident_id IS NOT NULL) OFFSET 0
    )
    AND NOT EXISTS (
      SELECT 1 FROM deliveries WHERE event_id = d.event_id AND fallback_for_id = d.id AND finished_at IS NULL OFFSET 0
    )`,
);

const REMOVE_EVENTS = removeAndTally(
  'events',
  `SELECT id FROM events e WHERE id = ANY($2::uuid[]) AND received_at < $3
    AND NOT EXISTS (SELECT 1 FROM deliveries WHERE event_id = e.id OFFSET 0)
    AND NOT EXISTS (SELECT 1 FROM incidents WHERE event_id = e.id OFFSET 0)
    AND NOT EXISTS (SELECT 1 FROM incidents WHERE id = e.incident_id OFFSET 0)`,
);

const REMOVE_ANALYSES = `
  DELETE FROM analyses a WHERE workspace_id = $1 AND id = ANY($2::uuid[]) AND created_at < $3
    AND NOT EXISTS (SELECT 1 FROM incidents WHERE id = a.incident_id OFFSET 0)`;

const REMOVE_RUNS = `DELETE FROM runs WHERE workspace_id = $1 AND id = ANY($2::uuid[]) AND finished_at < $3`;

const REMOVE_AUDIT_ENTRIES = `DELETE FROM audit_entries WHERE workspace_id = $1 AND id = ANY($2::uuid[]) AND at < $3`;

async function* expireIncidents(runtime: Runtime, workspaceId: string, cutoff: Date): Batches {
  for await (const old of oldRows(runtime, INCIDENTS, workspaceId, cutoff)) {
    const done = await runtime.sql.query<{ id: string }>(OVER_AND_DONE, [workspaceId, old, cutoff]);
    const values = [workspaceId, done.map(({ id }) => id), cutoff];
    if (done.length > 0) {
      await runtime.sql.execute(REMOVE_INCIDENTS_DELIVERIES, values);
      // Only this takes the workspace's lock: a ledger that has loaded an incident would write it back.
      await runtime.sql.transaction(async (sql) => {
        await sql.query('SELECT 1 FROM workspaces WHERE id = $1 FOR NO KEY UPDATE', [workspaceId]);
        await sql.execute(REMOVE_INCIDENTS, values);
      });
    }
    yield;
  }
}

async function* expire(
  runtime: Runtime,
  walk: Walk,
  remove: string,
  workspaceId: string,
  cutoff: Date,
): Batches {
  for await (const ids of oldRows(runtime, walk, workspaceId, cutoff)) {
    await runtime.sql.execute(remove, [workspaceId, ids, cutoff]);
    yield;
  }
}

async function* expireWorkspace(runtime: Runtime, id: string): Batches {
  // Read when its turn comes, which may be long after the list was.
  const workspace = await runtime.db.workspace.findUnique({ where: { id } });
  if (!workspace) return;
  const { historyDays, auditDays } = retentionOf(runtime.settings, workspace);
  const now = runtime.clock.now();
  const cutoff = later(now, -historyDays * DAY);
  yield* expireIncidents(runtime, id, cutoff);
  yield* expire(runtime, DELIVERIES, REMOVE_OTHER_DELIVERIES, id, cutoff);
  yield* expire(runtime, EVENTS, REMOVE_EVENTS, id, cutoff);
  yield* expire(runtime, ANALYSES, REMOVE_ANALYSES, id, cutoff);
  yield* expire(runtime, RUNS, REMOVE_RUNS, id, cutoff);
  yield* expire(runtime, AUDIT_ENTRIES, REMOVE_AUDIT_ENTRIES, id, later(now, -auditDays * DAY));
  await runtime.db.seenService.deleteMany({ where: { workspaceId: id, lastSeenAt: { lt: cutoff } } });
  // Few, as each source keeps only its latest.
  await runtime.db.sourceRequest.deleteMany({ where: { workspaceId: id, receivedAt: { lt: cutoff } } });
  yield;
}

/** Removes what each workspace's retention no longer covers. Safe to run in several workers at once. */
export async function* applyRetention(runtime: Runtime): Batches {
  const { db, clock, settings, log } = runtime;
  for (const { id } of await db.workspace.findMany({ select: { id: true } })) {
    try {
      yield* expireWorkspace(runtime, id);
    } catch (error) {
      log.error({ err: error, workspaceId: id }, 'Could not apply a workspace’s retention');
    }
  }
  const cutoff = later(clock.now(), -settings.auditRetentionDays * DAY);
  await db.auditEntry.deleteMany({ where: { workspaceId: null, at: { lt: cutoff } } });
}
