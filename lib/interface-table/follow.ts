import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import { EXPIRED } from '@/lib/deliveries/waiting';
import { wakeChannels } from '@/lib/deliveries/wake';
import { planDelivery, type PlannedDelivery, savePlan } from '@/lib/dispatch/plan';
import { rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { type Move, nextMove } from './failover';
import { loadCarriers } from './orders/means';
import type { Carrier } from './orders/order';
import { type Request, REQUEST_ROWS, type Served, withRequestsLocked } from './requests';
import { callBack, readSendings } from './sendings';
import {
  emailStanding,
  type RunOutcome,
  runStanding,
  type Sending,
  slackStanding,
  type Standing,
  troubleOf,
} from './standing';
import { BATCH_ROWS } from './table/table';

const BEFORE_ALL = '00000000-0000-0000-0000-000000000000';
const FORGOTTEN: Standing = {
  state: 'F',
  message: 'Tocsin’s history of this request was removed before its outcome could be written.',
  number: null,
  deliveryId: null,
};

const FIND_CHANGED = `
  SELECT ${REQUEST_ROWS.select('r')}, now.seen FROM interface_requests r, LATERAL (
    SELECT coalesce(
      (SELECT string_agg(status::text || attempt_count, ' ' ORDER BY number) FROM deliveries WHERE event_id = r.event_id),
      (SELECT status FROM runs WHERE id = r.run_id), '') AS seen OFFSET 0
  ) now
  WHERE r.data_source_id = $1 AND r.closed_at IS NULL AND r.state IN ('D', 'E') AND r.id > $2
    AND (r.seen IS DISTINCT FROM now.seen OR r.look_at <= $3)
  ORDER BY r.id LIMIT ${BATCH_ROWS}`;

const READ_RUNS = 'SELECT id, number, status, error FROM runs WHERE id = ANY($1::uuid[])';

function expiryOf(sending: Sending): Diagnosis {
  return { ...EXPIRED, cause: [EXPIRED.cause, troubleOf(sending)].filter(Boolean).join(' ') };
}

function handOver(last: Sending, { to }: Move, now: Date): PlannedDelivery {
  const { workspaceId, eventId, incidentId, traceId, type, title, severity, snapshot, address } = last;
  return {
    ...planDelivery({ workspaceId, eventId, incidentId, traceId, type, title, severity, snapshot }, to, now),
    address,
  };
}

/** Ends what has expired and moves troubled email to its next sender. Sets when each request needs another look. */
async function steer(
  sql: Sql,
  requests: Request[],
  carriers: Carrier[],
  now: Date,
): Promise<PlannedDelivery[]> {
  const sendings = await readSendings(sql, requests, now);
  const toEnd = new Map<Sending, Diagnosis>();
  const moves = new Map<Sending, Move>();
  for (const request of requests) {
    const own = sendings.get(request.eventId) ?? [];
    const last = own.at(-1);
    if (!last) continue;
    const isExpired = request.expiresAt <= now;
    const move = isExpired ? undefined : nextMove(request.senderIds ?? [], own, carriers, now);
    request.lookAt = move && move.at < request.expiresAt ? move.at : request.expiresAt;
    if (isExpired) for (const sending of own) toEnd.set(sending, expiryOf(sending));
    if (!move || move.at > now) continue;
    moves.set(last, move);
    toEnd.set(last, move.diagnosis);
  }
  await callBack(sql, toEnd, now);
  const planned = [...moves].flatMap(([last, move]) => (last.isFinished ? handOver(last, move, now) : []));
  if (planned.length > 0) await savePlan(sql, [], planned);
  return planned;
}

async function restate(sql: Sql, requests: Request[], carriers: Carrier[], now: Date): Promise<void> {
  const sendings = await readSendings(sql, requests, now);
  const runIds = requests.flatMap(({ runId }) => runId ?? []);
  const runs = runIds.length > 0 ? await sql.query<RunOutcome>(READ_RUNS, [runIds]) : [];
  const restated = requests.map((request): Request => {
    const own = sendings.get(request.eventId) ?? [];
    const [last, run] = [own.at(-1), runs.find(({ id }) => id === request.runId)];
    // It failed since `steer` looked, and the next look gives another sender its turn.
    if (last?.isFinished && request.expiresAt > now && nextMove(request.senderIds ?? [], own, carriers, now))
      return { ...request, lookAt: now };
    const ofMessage = request.operation === 'email' ? emailStanding : slackStanding;
    const standing = run ? runStanding(run) : last ? ofMessage(own, last) : FORGOTTEN;
    const isSame = (['state', 'message', 'number'] as const).every((key) => standing[key] === request[key]);
    return { ...request, ...standing, reported: request.reported && isSame };
  });
  await sql.execute(REQUEST_ROWS.upsert('$1'), [rowsParameter(restated)]);
}

/**
 * Brings requests up to date with their deliveries and runs. It needs only Tocsin's own database, so
 * failover and expiry go on while the data source is down. Answers whether any had changed.
 */
export async function followRequests(runtime: Runtime, source: Served, after = BEFORE_ALL): Promise<boolean> {
  const carriers = await loadCarriers(runtime, source.workspaceId);
  const { requests, planned } = await withRequestsLocked(runtime, source, async (sql) => {
    const now = runtime.clock.now();
    const changed = await sql.query<Request>(FIND_CHANGED, [source.id, after, now]);
    if (changed.length === 0) return { requests: changed, planned: [] };
    const handedOver = await steer(sql, changed, carriers, now);
    await restate(sql, changed, carriers, now);
    return { requests: changed, planned: handedOver };
  });
  wakeChannels(
    runtime,
    source.workspaceId,
    planned.map(({ channelId }) => channelId),
  );
  if (requests.length === BATCH_ROWS) await followRequests(runtime, source, requests.at(-1)?.id);
  return requests.length > 0;
}
