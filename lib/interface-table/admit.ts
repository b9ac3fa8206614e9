import { wakeChannels } from '@/lib/deliveries/wake';
import { announcementOf, planDelivery, type PlannedDelivery, savePlan } from '@/lib/dispatch/plan';
import { REQUEST_TYPE } from '@/lib/events/enclosures';
import type { StoredEvent } from '@/lib/events/schema';
import { OWN_SOURCE, ownNotice, stampEvent } from '@/lib/events/store';
import { later, SECOND } from '@/lib/platform/clock';
import { rowsParameter } from '@/lib/platform/db/row-set';
import type { Runtime } from '@/lib/platform/runtime';
import { mapInTurns } from '@/lib/platform/take-turns';
import { oneLine, shorten, storableText } from '@/lib/platform/text';
import { type PlannedRun, saveRuns, wakeRuns } from '@/lib/workflows/runs/create';
import { loadMeans } from './orders/means';
import { type Means, type MessageOrder, Refusal } from './orders/order';
import { operationOf, readOrder } from './orders/read-order';
import { taskNumberOf } from './orders/task';
import { findRequests, type Request, REQUEST_ROWS, type Served, withRequestsLocked } from './requests';
import type { TakenRow } from './table/take';
import { type TaskPlanner, taskPlanner } from './tasks';

interface Admission {
  request: Request;
  event?: StoredEvent;
  deliveries?: PlannedDelivery[];
  run?: PlannedRun;
}

function newRequest({ id, workspaceId }: Served, row: TakenRow, now: Date): Request {
  return {
    id: row.requestId,
    workspaceId,
    dataSourceId: id,
    recId: row.recId,
    operation: operationOf(row) ?? null,
    title: storableText(shorten(oneLine(row.values.subject || row.values.body.slice(0, 400)), 200)),
    expiresAt: later(now, Math.round(row.secondsLeft * SECOND)),
    state: 'D',
    message: '',
    // Not until there is something to say.
    reported: true,
    createdAt: now,
    ...{ eventId: null, runId: null, senderIds: null, seen: null, lookAt: null },
    ...{ number: null, deliveryId: null, closedAt: null },
  };
}

function planMessage(request: Request, order: MessageOrder): Admission {
  const { workspaceId, createdAt: now, expiresAt } = request;
  const { title, body, letter, channel, addresses, senderIds = null } = order;
  const event = {
    ...stampEvent(
      ownNotice({ type: REQUEST_TYPE, title, body: body || null }),
      { workspaceId, source: OWN_SOURCE, receivedAt: now },
      'direct',
    ),
    enclosures: { letter, expiresAt: expiresAt.toISOString() },
  };
  return {
    request: { ...request, title: shorten(title, 200), eventId: event.id, senderIds },
    event,
    deliveries: addresses.map((address) => ({
      ...planDelivery(announcementOf(event), channel, now),
      address,
    })),
  };
}

function judge(request: Request, row: TakenRow, means: Means, planTask: TaskPlanner): Admission {
  try {
    const order = readOrder(row, means);
    if ('channel' in order) return planMessage(request, order);
    const run = planTask(order);
    return { request: { ...request, title: run.run.workflowName, runId: run.run.id }, run };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { request: { ...request, state: 'F', message: storableText(error.message), reported: false } };
  }
}

const REPORT_AGAIN = `
  UPDATE interface_requests SET reported = false, closed_at = NULL
  WHERE id = ANY($2::uuid[]) AND data_source_id = $1 AND closed_at IS NOT NULL`;

/** Acts on taken rows, each once however often it is given: a request commits together with its messages or its run. */
export async function admitRows(runtime: Runtime, source: Served, rows: TakenRow[]): Promise<void> {
  if (rows.length === 0) return;
  const ids = rows.map(({ requestId }) => requestId);
  const known = new Set((await findRequests(runtime.sql, ids)).map(({ id }) => id));
  const fresh = rows.filter(({ requestId }) => !known.has(requestId) && known.add(requestId));
  const means = await loadMeans(runtime, source.workspaceId, source.settings, fresh);
  const planTask = await taskPlanner(
    runtime,
    source,
    fresh.flatMap((row) => taskNumberOf(row.values) ?? []),
  );
  const now = runtime.clock.now();
  const admissions = await mapInTurns(fresh, (row) =>
    judge(newRequest(source, row, now), row, means, planTask),
  );

  const planned = await withRequestsLocked(runtime, source, async (sql) => {
    await sql.execute(REPORT_AGAIN, [source.id, ids]);
    const inserted = await sql.query<{ id: string }>(
      `${REQUEST_ROWS.insert('$1')} ON CONFLICT DO NOTHING RETURNING id`,
      [rowsParameter(admissions.map(({ request }) => request))],
    );
    const insertedIds = new Set(inserted.map(({ id }) => id));
    const own = admissions.filter(({ request }) => insertedIds.has(request.id));
    const deliveries = own.flatMap((each) => each.deliveries ?? []);
    await savePlan(
      sql,
      own.flatMap(({ event }) => event ?? []),
      deliveries,
    );
    await saveRuns(
      sql,
      own.flatMap(({ run }) => run ?? []),
    );
    return deliveries;
  });
  wakeChannels(
    runtime,
    source.workspaceId,
    planned.map(({ channelId }) => channelId),
  );
  if (admissions.some(({ run }) => run)) wakeRuns(runtime, source.workspaceId);
  if (planned.length > 0) runtime.live.publish(source.workspaceId, 'events');
}
