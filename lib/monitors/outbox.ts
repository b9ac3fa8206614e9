import { MONITOR_SOURCE } from '@/lib/events/store';
import { withLedger } from '@/lib/incidents/store';
import { applySubmissions } from '@/lib/ingest/ingest';
import { rowSet } from '@/lib/platform/db/row-set';
import type { Runtime } from '@/lib/platform/runtime';
import type { MonitorEvent } from './events';

export const MONITOR_EVENTS_DUTY = 'monitor-events';
/** Keeps the workspace's lock short. */
const PER_TRANSACTION = 200;

/** Write these with their cause, under the monitor's row lock, and then wake the duty. */
export const OUTBOX_ROWS = rowSet<MonitorEvent>('monitor_events', {
  workspaceId: 'uuid',
  senderName: 'text',
  event: 'jsonb',
});

const FIND_WORKSPACES = `SELECT DISTINCT w.id FROM monitor_events e JOIN workspaces w ON w.id = e.workspace_id`;

const TAKE = `
  WITH taken AS (
    DELETE FROM monitor_events WHERE position = ANY(ARRAY(
      SELECT position FROM monitor_events WHERE workspace_id = $1 ORDER BY position LIMIT ${PER_TRANSACTION}
    )) RETURNING *
  ) SELECT ${OUTBOX_ROWS.select('taken')} FROM taken ORDER BY position`;

/** Answers whether more may wait. An event leaves the outbox in the transaction that takes it in, so exactly once. */
function ingestBatch(runtime: Runtime, workspaceId: string): Promise<boolean> {
  return withLedger(runtime, workspaceId, async (ledger, sql) => {
    const taken = await sql.query<MonitorEvent>(TAKE, [workspaceId]);
    const submissions = taken.map(({ senderName, event }) => ({
      source: MONITOR_SOURCE,
      senderName,
      events: [event],
    }));
    await applySubmissions(ledger, sql, submissions);
    return taken.length === PER_TRANSACTION;
  });
}

export async function ingestMonitorEvents(runtime: Runtime): Promise<void> {
  for (const { id } of await runtime.sql.query<{ id: string }>(FIND_WORKSPACES)) {
    try {
      for (let more = true; more;) more = await ingestBatch(runtime, id);
    } catch (err) {
      runtime.log.error({ err, workspaceId: id }, 'Could not take in monitors’ events, and will try again');
    }
  }
}
