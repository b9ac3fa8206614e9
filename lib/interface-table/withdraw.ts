import { withdrawnBecause } from '@/lib/dispatch/plan';
import { rowsParameter } from '@/lib/platform/db/row-set';
import type { Runtime } from '@/lib/platform/runtime';
import { findRequests, type Request, REQUEST_ROWS, type Served, withRequestsLocked } from './requests';
import { callBack, readSendings } from './sendings';
import type { Sending } from './standing';

const WITHDRAWN = withdrawnBecause('The application withdrew its request in the interface table.');
export const NOTHING_DONE = 'Withdrawn before anything was done.';

function outcomeOf({ runId, operation }: Request, sendings: Sending[]): string {
  if (runId) return 'Withdrawn too late: the run had started, and was not stopped.';
  const sentCount = sendings.filter(({ status }) => status === 'delivered').length;
  if (sentCount === 0) return 'Withdrawn before it was sent.';
  const isPartial = operation === 'slack' && sentCount < sendings.length;
  return `Withdrawn too late: it had been sent${isPartial ? ` to ${sentCount} of ${sendings.length}` : ''}.`;
}

/**
 * Calls back what has not been sent. A message that is on its way just now is waited for, so that the row
 * tells the truth. Answers with the marks that name no request of that row.
 */
export async function withdrawRequests<Mark extends { id: string; recId: string }>(
  runtime: Runtime,
  source: Served,
  marks: Mark[],
): Promise<Mark[]> {
  if (marks.length === 0) return [];
  const unknown = await withRequestsLocked(runtime, source, async (sql) => {
    const now = runtime.clock.now();
    const recIds = new Map(marks.map(({ id, recId }) => [id, recId]));
    const requests = (await findRequests(sql, [...recIds.keys()])).filter(
      ({ id, recId, dataSourceId }) => dataSourceId === source.id && recIds.get(id) === recId,
    );
    const sendings = await readSendings(sql, requests, now);
    await callBack(sql, new Map([...sendings.values()].flat().map((sending) => [sending, WITHDRAWN])), now);
    const changed = requests.map((request): Request => {
      const own = sendings.get(request.eventId) ?? [];
      // With no senders left, a failure meanwhile hands it to nobody.
      if (own.some(({ isFinished }) => !isFinished)) return { ...request, senderIds: null };
      return { ...request, state: 'X', message: outcomeOf(request, own), reported: false, closedAt: null };
    });
    await sql.execute(REQUEST_ROWS.upsert('$1'), [rowsParameter(changed)]);
    return marks.filter(
      ({ id, recId }) => !requests.some((request) => request.id === id && request.recId === recId),
    );
  });
  runtime.live.publish(source.workspaceId, 'deliveries');
  return unknown;
}
