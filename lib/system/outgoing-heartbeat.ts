import { classifyNetworkError } from '@/lib/channels/kinds/network-failure';
import { later, MINUTE, SECOND } from '@/lib/platform/clock';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Runtime } from '@/lib/platform/runtime';
import { readLag } from './backlog';
import { readProcesses } from './processes';
import { backlogReading } from './readings';
import type { HeartbeatView } from './schema';

const RETRY_MS = 10 * SECOND;

// Workers take turns. The write also shows that the database can still store a message.
const TAKE_TURN = `
  INSERT INTO outgoing_heartbeat (id, due_at) VALUES (1, $2)
  ON CONFLICT (id) DO UPDATE SET due_at = $2 WHERE outgoing_heartbeat.due_at <= $1 OR outgoing_heartbeat.due_at > $3`;
const RECORD = `
  UPDATE outgoing_heartbeat SET outcome = $1, reason = $2, sent_at = coalesce($3, sent_at), due_at = least(due_at, $4)`;

interface Turn {
  outcome: 'sent' | 'withheld' | 'failed';
  reason?: string;
}

async function reasonToWithhold(runtime: Runtime): Promise<string | undefined> {
  if (!(await readProcesses(runtime)).some(({ role, alive }) => role === 'web' && alive))
    return 'No web process is alive to take in events.';
  const { value, threshold, finding } = backlogReading(runtime, await readLag(runtime));
  return threshold !== null && value > threshold ? finding : undefined;
}

/** No reason holds the address's path or the reply, either of which may be a secret. */
async function send({ network }: Runtime, url: string): Promise<Turn> {
  try {
    const { status } = await network.http({ method: 'GET', url, maxReplyBytes: 1024 });
    if (status >= 200 && status < 300) return { outcome: 'sent' };
    return { outcome: 'failed', reason: `${new URL(url).host} answered with status ${status}.` };
  } catch (error) {
    if (!isNetworkError(error)) throw error;
    const { cause, fix } = classifyNetworkError(error);
    const isGuard = error.fault === 'blocked' || error.fault === 'plain-http';
    return { outcome: 'failed', reason: isGuard ? `${cause} ${fix}` : cause };
  }
}

/** Calls `TOCSIN_HEARTBEAT_URL` when it is time, and only while an event would get through. */
export async function sendHeartbeat(runtime: Runtime): Promise<void> {
  const { sql, clock, log, settings } = runtime;
  if (!settings.heartbeat) return;
  const { url, seconds } = settings.heartbeat;
  const now = clock.now();
  const next = later(now, seconds * SECOND);
  // A turn that lies further off was set under a longer interval.
  if ((await sql.execute(TAKE_TURN, [now, next, later(next, MINUTE)])) === 0) return;
  const withheld = await reasonToWithhold(runtime);
  const { outcome, reason }: Turn = withheld
    ? { outcome: 'withheld', reason: withheld }
    : await send(runtime, url);
  if (reason) log.warn({ outcome, reason }, 'The outgoing heartbeat was not sent');
  await sql.execute(RECORD, [outcome, reason, reason ? null : now, reason ? later(now, RETRY_MS) : next]);
}

/** From the database, since the setting may be given to workers alone. */
export async function readHeartbeat({ db, clock, settings }: Runtime): Promise<HeartbeatView> {
  const row = await db.outgoingHeartbeat.findFirst();
  const lastSentAt = row?.sentAt?.toISOString() ?? null;
  if (row?.outcome && row.dueAt > later(clock.now(), -MINUTE))
    return { status: row.outcome as Turn['outcome'], reason: row.reason, lastSentAt };
  return { status: settings.heartbeat ? 'waiting' : 'off', reason: null, lastSentAt };
}
