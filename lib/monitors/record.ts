import { Batcher } from '@/lib/platform/batcher';
import { isDatabaseDown } from '@/lib/platform/db/faults';
import type { MonitorResult } from '@/lib/platform/db/generated/client';
import { rowSet, rowsParameter } from '@/lib/platform/db/row-set';
import { opaque } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { type Consequences, type Observation, observe } from './observe';
import { MONITOR_EVENTS_DUTY, OUTBOX_ROWS } from './outbox';
import { addRollups } from './rollups';
import { MONITOR_ROWS, type MonitorRecord, PROGRESS_ROWS } from './rows';

const RESULT_ROWS = rowSet<MonitorResult>('monitor_results', {
  id: 'uuid',
  workspaceId: 'uuid',
  monitorId: 'uuid',
  at: 'timestamptz',
  status: 'text',
  summary: 'text',
  latencyMs: 'int',
  lateMs: 'int',
});

const LOCK = `
  SELECT ${MONITOR_ROWS.select('m')} FROM monitors m WHERE id = ANY(${opaque('$1::uuid[]')}::uuid[]) FOR NO KEY UPDATE`;

const SAVE = `
  WITH results AS (${RESULT_ROWS.insert('$2')}), rollups AS (${addRollups('$3')}), events AS (${OUTBOX_ROWS.insert('$4')})
  UPDATE monitors SET ${PROGRESS_ROWS.assignments} FROM ${PROGRESS_ROWS.from('$1')} WHERE monitors.id = r.id`;

/** `dropped`: the monitor was paused, edited or taken over meanwhile. `missed`: its row could not be had. */
type Fate = Consequences | 'dropped' | 'missed';

function fateOf({ settings, clock }: Runtime, monitor: MonitorRecord, observation: Observation): Fate {
  const { leaseId } = observation;
  if (monitor.state === 'paused' || (leaseId && leaseId !== monitor.leaseId)) return 'dropped';
  // Another machine's clock may be ahead, and no time is to be counted twice.
  const at = new Date(Math.max(clock.now().getTime(), monitor.countedUntil?.getTime() ?? 0));
  return observe(settings, monitor, observation, at);
}

async function commit(runtime: Runtime, observations: Observation[], lock: string): Promise<Fate[]> {
  return runtime.sql.transaction(async (sql) => {
    const rows = await sql.query<MonitorRecord>(lock, [observations.map(({ monitorId }) => monitorId)]);
    const monitors = new Map(rows.map((row) => [row.id, row]));
    const fates = observations.map((observation): Fate => {
      const monitor = monitors.get(observation.monitorId);
      // A statement changes a row once, so a second observation of one monitor waits its turn.
      monitors.delete(observation.monitorId);
      return monitor ? fateOf(runtime, monitor, observation) : 'missed';
    });
    const all = fates.filter((fate) => typeof fate !== 'string');
    const sets = [
      all.map(({ monitor }) => monitor),
      all.map(({ result }) => result),
      all.flatMap(({ rollups }) => rollups),
      all.flatMap(({ events }) => events),
    ];
    if (all.length > 0) await sql.execute(SAVE, sets.map(rowsParameter));
    return fates;
  });
}

function batcherOf(runtime: Runtime): Batcher<Observation, Fate> {
  // A batch waits for no row, so an edit of many monitors can neither hold it up nor deadlock with it.
  const run = (batch: Observation[]): Promise<Fate[]> => commit(runtime, batch, `${LOCK} SKIP LOCKED`);
  return runtime.shared(
    'monitor-results',
    () => new Batcher(run, { capacity: 200, isItemFault: (error) => !isDatabaseDown(error) }),
  );
}

/** Commits a result with the monitor's new state and its events. Undefined if it no longer applies. */
export async function record(runtime: Runtime, observation: Observation): Promise<Consequences | undefined> {
  const first = await batcherOf(runtime).add(observation);
  const [fate] = first === 'missed' ? await commit(runtime, [observation], LOCK) : [first];
  if (typeof fate !== 'object') return undefined;
  const { monitor, result, events } = fate;
  if (events.length > 0) runtime.wakeups.send([MONITOR_EVENTS_DUTY]);
  // Routine results would have open consoles fetch all the time.
  if (events.length > 0 || monitor.suspectSince || monitor.stateSince === result.at)
    runtime.live.publish(monitor.workspaceId, 'monitors', 'overview');
  return fate;
}
