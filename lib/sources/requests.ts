import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import type { Source, SourceRequest } from '@/lib/platform/db/generated/client';
import { sqlOf } from '@/lib/platform/db/sql';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { newestFirst, type Page, toPage } from '@/lib/platform/paging';
import { parseText } from './body-text';
import { unwrapBody } from './kinds/read-request';
import { isProtocol } from './protocols/names';
import { openLink } from './request-log';
import {
  type LoggedEvent,
  type RequestOutcome,
  requestQuerySchema,
  type RequestSummary,
  type RequestView,
} from './request-schema';
import { sources } from './sources';

/** Never one that was refused, as its sender is not known, nor a protocol's, which is more than its body. */
export function canReplay(row: Pick<SourceRequest, 'outcome' | 'isWhole' | 'bodyBytes' | 'format'>): boolean {
  if (isProtocol(row.format)) return false;
  return row.isWhole && row.bodyBytes > 0 && (row.outcome === 'unreadable' || row.outcome === 'ignored');
}

export function isReadable({ isWhole, outcome }: SourceRequest): boolean {
  return isWhole && outcome !== 'refused';
}

function toSummary(row: Omit<SourceRequest, 'body' | 'headers'>): RequestSummary {
  return {
    id: row.id,
    sourceId: row.sourceId,
    receivedAt: row.receivedAt.toISOString(),
    method: row.method,
    outcome: row.outcome as RequestOutcome,
    format: row.format,
    reason: row.reason,
    bodyBytes: row.bodyBytes,
    eventCount: row.eventCount,
    events: row.events as LoggedEvent[],
    canReplay: canReplay(row),
    replayedAt: row.replayedAt?.toISOString() ?? null,
  };
}

export async function listRequests(
  context: Context,
  sourceId: string,
  input: unknown,
): Promise<Page<RequestSummary>> {
  const source = await sources.find(context, sourceId);
  const { outcome, ...page } = parseInput(requestQuerySchema, input);
  const rows = await context.db.sourceRequest.findMany({
    ...newestFirst(page, { sourceId: source.id, outcome: outcome && { in: outcome } }),
    omit: { body: true, headers: true },
  });
  return toPage(rows, page, toSummary);
}

/** For admins alone: redaction cannot know every secret that a sender may put in a body. */
export async function findRequest(
  context: Context,
  sourceId: string,
  id: string,
): Promise<{ source: Source; request: SourceRequest }> {
  authorise(context, 'admin');
  const source = await sources.find(context, sourceId);
  const request =
    isId(id) && (await context.db.sourceRequest.findFirst({ where: { id, sourceId: source.id } }));
  if (!request) throw notFound('request');
  return { source, request };
}

export function requestView(context: Context, request: SourceRequest): RequestView {
  return {
    ...toSummary(request),
    headers: request.headers as Record<string, string>,
    body: request.body,
    json: (isReadable(request) ? unwrapBody(parseText(request.body).body) : null) ?? null,
    isWhole: request.isWhole,
    confirmationUrl: openLink(context, request),
  };
}

export async function getRequest(context: Context, sourceId: string, id: string): Promise<RequestView> {
  return requestView(context, (await findRequest(context, sourceId, id)).request);
}

async function discard(
  context: Context,
  source: Source,
  where: { id: string } | { outcome: RequestOutcome },
): Promise<number> {
  const discarded = await context.db.$transaction(async (transaction) => {
    const { count } = await transaction.sourceRequest.deleteMany({
      where: { ...where, sourceId: source.id },
    });
    const audit = { action: 'source.requests-discarded', target: source, after: { count } };
    if (count > 0) await writeAudit(sqlOf(transaction), context, audit);
    return count;
  });
  context.live.publish(source.workspaceId, 'sources', 'audit-entries');
  return discarded;
}

export async function discardRequest(context: Context, sourceId: string, id: string): Promise<void> {
  const { source, request } = await findRequest(context, sourceId, id);
  await discard(context, source, { id: request.id });
}

export async function discardUnreadable(context: Context, sourceId: string): Promise<{ discarded: number }> {
  authorise(context, 'admin');
  return {
    discarded: await discard(context, await sources.find(context, sourceId), { outcome: 'unreadable' }),
  };
}
