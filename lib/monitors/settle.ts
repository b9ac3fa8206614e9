import type { Change } from '@/lib/access/resource';
import type { Monitor } from '@/lib/platform/db/generated/client';
import { rowsParameter } from '@/lib/platform/db/row-set';
import { sqlOf } from '@/lib/platform/db/sql';
import { withdrawalEvent } from './events';
import type { Probe } from './open';
import { OUTBOX_ROWS } from './outbox';
import { addRollups, Tally } from './rollups';
import { type MonitorRecord, type Progress, recordOf } from './rows';
import type { MonitorSettings } from './schema';
import { freshStanding } from './standing';
import { nextDue } from './timing';

export interface Edit extends Pick<MonitorSettings, 'enabled' | 'intervalSeconds'> {
  probe: Probe;
  /** Undefined for a new monitor. */
  earlier: Probe | undefined;
  isConfigNew: boolean;
}

const NO_LEASE = { leaseId: null, leaseUntil: null };

/** The monitor as it stands now, which no result can change until the edit commits. */
async function lock({ transaction, id }: Change<Monitor>): Promise<MonitorRecord> {
  await sqlOf(transaction).execute('SELECT FROM monitors WHERE id = $1::uuid FOR NO KEY UPDATE', [id]);
  return recordOf(await transaction.monitor.findUniqueOrThrow({ where: { id } }));
}

async function endAlert(
  { context, transaction }: Change<Monitor>,
  monitor: MonitorRecord,
  verb: 'paused' | 'deleted',
): Promise<void> {
  if (monitor.state !== 'failing') return;
  const event = withdrawalEvent(context.settings, monitor, verb, context.actor.name);
  await sqlOf(transaction).execute(OUTBOX_ROWS.insert('$1'), [rowsParameter([event])]);
}

function restart({ id }: Change<Monitor>, edit: Edit, now: Date): Partial<Progress> {
  const standing = freshStanding(edit.enabled ? 'pending' : 'paused', now);
  const waiting = { ...standing, ...NO_LEASE, waitingSince: now, countedUntil: null };
  if (!edit.enabled) return { ...waiting, dueAt: null };
  const { probe, intervalSeconds } = edit;
  return {
    ...waiting,
    dueAt: probe.reporting ? nextDue({ ...waiting, id, intervalSeconds }, probe, now) : now,
  };
}

/** A failing monitor keeps its alert through an edit, until a result under the new settings says otherwise. */
function reschedule(monitor: MonitorRecord, edit: Edit, now: Date): Partial<Progress> {
  const { probe, earlier, intervalSeconds, isConfigNew } = edit;
  const waitingSince = earlier?.reporting ? monitor.waitingSince : now;
  const changed = { ...NO_LEASE, suspectSince: null, countedUntil: now, waitingSince };
  // One that is already overdue has nothing more to wait for.
  if (probe.reporting && !monitor.dueAt) return changed;
  const dueSince = (since: Date): Date =>
    nextDue({ ...changed, id: monitor.id, intervalSeconds, waitingSince: since }, probe, now);
  const dueAt = dueSince(waitingSince);
  // A job cannot have missed a time that was only just given to it.
  if (dueAt <= now) return { ...changed, waitingSince: now, dueAt: dueSince(now) };
  const isUnsettled = isConfigNew || monitor.state === 'pending' || monitor.suspectSince !== null;
  return { ...changed, dueAt: isUnsettled && !probe.reporting ? now : dueAt };
}

/** Closes the books on a monitor's old settings, and answers with the columns that it goes on from. */
export async function settleEdit(change: Change<Monitor>, edit: Edit): Promise<Partial<Progress>> {
  const now = change.context.clock.now();
  const memory = edit.isConfigNew ? { memory: {} } : {};
  if (!change.before) return { ...memory, ...restart(change, edit, now) };

  const monitor = await lock(change);
  const togglesPause = edit.enabled === (monitor.state === 'paused');
  const changesTiming = edit.isConfigNew || edit.intervalSeconds !== monitor.intervalSeconds;
  if (!togglesPause && (!edit.enabled || !changesTiming)) return memory;

  const rollups = new Tally(monitor).addTimeUntil(now, monitor.status).rollups();
  await sqlOf(change.transaction).execute(addRollups('$1'), [rowsParameter(rollups)]);
  if (!edit.enabled) await endAlert(change, monitor, 'paused');
  return { ...memory, ...(togglesPause ? restart(change, edit, now) : reschedule(monitor, edit, now)) };
}

export async function settleDeletion(change: Change<Monitor>): Promise<void> {
  await endAlert(change, await lock(change), 'deleted');
}
