import { wakeChannels } from '@/lib/deliveries/wake';
import { announceOwnNotice } from '@/lib/dispatch/own-notices';
import { ownNotice } from '@/lib/events/store';
import { later, MINUTE } from '@/lib/platform/clock';
import { isDatabaseDown } from '@/lib/platform/db/faults';
import type { Sql } from '@/lib/platform/db/sql';
import { isAppError } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import type { Ledger } from './ledger';
import { quoted } from './resolve-alert';
import { withLedger } from './store';

/** Timed work on a workspace's incidents. */
export interface TimedWork {
  /** Completes "Tocsin could not …". */
  what: string;
  /** Does a batch of what is due, or only one incident's part. Answers whether more may be due. */
  run(ledger: Ledger, sql: Sql, onlyIncidentId: string | null): Promise<boolean>;
  /** The incidents of the next batch. */
  findIncidentIds(): Promise<string[]>;
  /** A statement that moves what is due at `$2` for the incident `$1` to `$3`. */
  putOff: string;
}

const NOTE_ONCE = `
  WITH noted AS (
    INSERT INTO timeline_entries (id, workspace_id, incident_id, at, type, summary)
    SELECT $2, workspace_id, id, $3, 'held', $4 FROM incidents
    WHERE id = $1 AND NOT EXISTS (SELECT 1 FROM timeline_entries WHERE incident_id = $1 AND summary = $4)
    RETURNING incident_id
  )
  SELECT number, title FROM incidents JOIN noted ON incident_id = id`;

/** Puts the work off for a minute. The first time, the timeline and a notice say so, as someone may go unpaged. */
async function setAside(runtime: Runtime, workspaceId: string, id: string, work: TimedWork): Promise<void> {
  const now = runtime.clock.now();
  const summary = `Tocsin could not ${work.what}, and tries again every minute. The worker’s log has the cause`;
  const channelIds = await runtime.sql.transaction(async (sql) => {
    await sql.execute('SELECT FROM workspaces WHERE id = $1 FOR NO KEY UPDATE', [workspaceId]);
    await sql.execute(work.putOff, [id, now, later(now, MINUTE)]);
    const [first] = await sql.query<{ number: number; title: string }>(NOTE_ONCE, [
      id,
      newId(),
      now,
      summary,
    ]);
    if (!first) return [];
    const notice = ownNotice({
      type: 'timer.failed',
      severity: 'critical',
      title: `Incident #${first.number}, ${quoted(first.title)}, is stuck`,
      body: `${summary}.`,
      url: `${runtime.settings.publicUrl}/incidents/${id}`,
    });
    return announceOwnNotice(runtime, sql, workspaceId, notice);
  });
  wakeChannels(runtime, workspaceId, channelIds);
  runtime.live.publish(workspaceId, 'incidents');
}

/** As opposed to a database that is away, or a workspace that was deleted meanwhile. */
function mayBeOneIncidentsFault(error: unknown): boolean {
  return !isDatabaseDown(error) && !(isAppError(error) && error.code === 'not-found');
}

async function runEachAlone(runtime: Runtime, workspaceId: string, work: TimedWork): Promise<void> {
  for (const incidentId of new Set(await work.findIncidentIds())) {
    try {
      await withLedger(runtime, workspaceId, (ledger, sql) => work.run(ledger, sql, incidentId));
    } catch (error) {
      if (!mayBeOneIncidentsFault(error)) throw error;
      runtime.log.error({ err: error, workspaceId, incidentId }, `Could not ${work.what}`);
      await setAside(runtime, workspaceId, incidentId, work);
    }
  }
}

/**
 * Runs one batch, and answers whether more may be due. A batch that fails is run again incident by incident,
 * so that a bad one fails alone. Nothing is thrown, so that a bad workspace does too.
 */
export async function runIsolated(runtime: Runtime, workspaceId: string, work: TimedWork): Promise<boolean> {
  try {
    return await withLedger(runtime, workspaceId, (ledger, sql) => work.run(ledger, sql, null)).catch(
      async (error: unknown) => {
        if (!mayBeOneIncidentsFault(error)) throw error;
        await runEachAlone(runtime, workspaceId, work);
        return false;
      },
    );
  } catch (error) {
    runtime.log.error({ err: error, workspaceId }, `Could not ${work.what}`);
    return false;
  }
}
