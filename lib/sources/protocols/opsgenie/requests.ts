import { DAY, later } from '@/lib/platform/clock';
import type { OpsgenieRequest } from '@/lib/platform/db/generated/client';
import { AppError } from '@/lib/platform/errors';
import { isId, newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import type { Visit } from '../admit';

export type Processed = Pick<OpsgenieRequest, 'action' | 'success' | 'status' | 'alias' | 'incidentId'>;

/** Answers with the `requestId` under which a client can ask what became of its request. */
export async function rememberOutcome({ runtime, source }: Visit, processed: Processed): Promise<string> {
  const data = { ...processed, id: newId(), sourceId: source.id, processedAt: runtime.clock.now() };
  await runtime.db.opsgenieRequest.create({ data, select: { id: true } });
  return data.id;
}

export async function describeRequest({ runtime: { db }, source }: Visit, id: string): Promise<object> {
  const request = isId(id) && (await db.opsgenieRequest.findFirst({ where: { id, sourceId: source.id } }));
  if (!request) throw new AppError('not-found', 'Request not found. It might not be processed, yet.');
  const { action, success, status, alias, incidentId, processedAt } = request;
  const alert =
    alias && incidentId
      ? await db.alert.findFirst({ where: { incidentId, dedupKey: alias }, orderBy: { id: 'desc' } })
      : null;
  return {
    success,
    isSuccess: success,
    action,
    status,
    processedAt: processedAt.toISOString(),
    integrationId: source.id,
    alertId: alert?.id ?? '',
    alias: alias ?? '',
  };
}

export async function forgetOldOpsgenieRequests({ db, clock }: Runtime): Promise<void> {
  await db.opsgenieRequest.deleteMany({ where: { processedAt: { lt: later(clock.now(), -DAY) } } });
}
