import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { MASK } from '@/lib/channels/masking';
import type { Source, SourceRequest } from '@/lib/platform/db/generated/client';
import { AppError, parseInput } from '@/lib/platform/errors';
import { parseText } from './body-text';
import { ingestUnderstood } from './receive';
import { verdictColumns } from './request-log';
import {
  type LoggedEvent,
  MOST_SHOWN_EVENTS,
  type ReplayResult,
  type RequestView,
  type TrialResult,
  trialResultSchema,
  trialSchema,
} from './request-schema';
import { canReplay, findRequest, isReadable, requestView } from './requests';
import { sources } from './sources';
import { withSourceLabels } from './take-events';
import { understand, type Understood } from './understand';

function reread(context: Context, source: Source, { headers, body }: SourceRequest): Understood {
  // A mask is not a legal header value.
  const plain = Object.entries(headers as Record<string, string>).filter(
    ([, value]) => !value.includes(MASK),
  );
  return understand(context, source, new Headers(plain), parseText(body));
}

/** The request keeps its place in the log, and takes its new outcome. */
async function replay(context: Context, source: Source, request: SourceRequest): Promise<SourceRequest> {
  const { id } = request;
  const understood = reread(context, source, request);
  const takenKeys = request.takenKeys as string[];
  // Under a key, so that two replays at once, or a replay and the sender's retry, count once.
  const key = takenKeys.length > 0 ? `${id}/${takenKeys.length}` : (request.deliveryId ?? id);
  const { verdict } = await ingestUnderstood(context, source, understood, key, takenKeys);
  const data = {
    ...verdictColumns(context, id, verdict),
    eventCount: request.eventCount + (verdict.eventCount ?? 0),
    events: [...(request.events as LoggedEvent[]), ...(verdict.events ?? [])].slice(0, MOST_SHOWN_EVENTS),
    replayedAt: context.clock.now(),
  };
  if (data.outcome === 'ignored' && data.eventCount > 0) data.outcome = 'accepted';
  const where = verdict.eventCount ? { id } : { id, outcome: request.outcome };
  await context.db.sourceRequest.updateMany({ where, data });
  context.live.publish(source.workspaceId, 'sources');
  return { ...request, ...data };
}

async function beginReplay(context: Context, source: Source, count: number): Promise<void> {
  if (!source.enabled) throw new AppError('conflict', 'The source is switched off. Switch it on to replay.');
  if (count > 0)
    await writeAudit(context.sql, context, {
      action: 'source.requests-replayed',
      target: source,
      after: { count },
    });
  context.live.publish(source.workspaceId, 'audit-entries');
}

/** Reads a request again, with the source's present kind, mapping and labels. */
export async function replayRequest(context: Context, sourceId: string, id: string): Promise<RequestView> {
  const { source, request } = await findRequest(context, sourceId, id);
  if (!canReplay(request))
    throw new AppError(
      'conflict',
      'Only a request that was unreadable or ignored, and kept whole, can be replayed.',
    );
  await beginReplay(context, source, 1);
  return requestView(context, await replay(context, source, request));
}

/** Oldest first, so that each alert ends in its latest state. */
export async function replayUnreadable(context: Context, sourceId: string): Promise<ReplayResult> {
  authorise(context, 'admin');
  const source = await sources.find(context, sourceId);
  const where = { sourceId: source.id, outcome: 'unreadable' };
  const waiting = await context.db.sourceRequest.findMany({
    where,
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  await beginReplay(context, source, waiting.length);
  const result = { replayed: 0, unreadable: 0 };
  for (const { id } of waiting) {
    const request = await context.db.sourceRequest.findFirst({ where: { ...where, id } });
    if (!request) continue;
    const { outcome } = await replay(context, source, request);
    result[outcome === 'unreadable' ? 'unreadable' : 'replayed'] += 1;
  }
  return result;
}

/** What a request would become under another kind or mapping. It stores and sends nothing. */
export async function previewRequest(
  context: Context,
  sourceId: string,
  id: string,
  input: unknown,
): Promise<TrialResult> {
  const { source, request } = await findRequest(context, sourceId, id);
  const { kind = source.kind, mapping = source.mapping } = parseInput(trialSchema, input);
  if (!isReadable(request))
    throw new AppError('conflict', 'This request was refused, or only the start of its body was kept.');
  const { verdict, events } = reread(context, { ...source, kind, mapping }, request);
  return trialResultSchema.parse({
    outcome: verdict.outcome,
    format: verdict.format,
    reason: verdict.reason ?? null,
    eventCount: events.length,
    events: events.slice(0, MOST_SHOWN_EVENTS).map((event) => withSourceLabels(source, event)),
  });
}
