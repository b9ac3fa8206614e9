import type { z } from 'zod';
import { authorise, type Context } from '@/lib/access/context';
import type { IncidentSnapshot } from '@/lib/channels/kinds/message';
import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import { contentOf, withoutSnippets } from '@/lib/events/store';
import type { Attempt, Delivery, Prisma } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { containsText, newestFirst, type Page, toPage } from '@/lib/platform/paging';
import { type Envelope, toMessage } from './message';
import {
  type AttemptView,
  type DeliveryDetail,
  type deliveryFilterSchema,
  deliveryQuerySchema,
  type DeliveryView,
} from './schema';

const TRACE_ID = /^[0-9a-f]{32}$/i;

export function envelopeOf(row: Delivery): Envelope {
  return { ...row, snapshot: row.snapshot as IncidentSnapshot | null };
}

export function toDeliveryView(row: Delivery): DeliveryView {
  return {
    id: row.id,
    number: Number(row.number),
    channelId: row.channelId,
    channelName: row.channelName,
    channelKind: row.channelKind,
    address: row.address,
    recipientId: row.recipientId,
    recipientName: row.recipientName,
    eventId: row.eventId,
    incidentId: row.incidentId,
    incidentNumber: envelopeOf(row).snapshot?.number ?? null,
    traceId: row.traceId,
    type: row.type,
    title: row.title,
    severity: row.severity,
    status: row.status,
    holdReason: row.holdReason as DeliveryView['holdReason'],
    receipt: row.receipt as DeliveryView['receipt'],
    attemptCount: row.attemptCount,
    diagnosis: (row.diagnosis as Diagnosis | null) ?? undefined,
    warnings: (row.warnings ?? []) as string[],
    units: row.units,
    cost: row.cost?.toNumber() ?? null,
    digestId: row.digestId,
    fallbackForId: row.fallbackForId,
    createdAt: row.createdAt.toISOString(),
    nextAttemptAt: row.dueAt?.toISOString() ?? null,
    finishedAt: row.finishedAt?.toISOString() ?? null,
  };
}

function toAttemptView(row: Attempt, traceId: string): AttemptView {
  return {
    id: row.id,
    traceId,
    startedAt: row.startedAt.toISOString(),
    durationMs: row.durationMs,
    request: row.request as AttemptView['request'],
    replyStatus: row.replyStatus,
    replyExcerpt: row.replyExcerpt,
    diagnosis: (row.diagnosis as Diagnosis | null) ?? undefined,
  };
}

function searchFor(q: string): Prisma.DeliveryWhereInput {
  if (isId(q)) return { OR: [{ id: q }, { eventId: q }, { title: containsText(q) }] };
  if (TRACE_ID.test(q)) return { OR: [{ traceId: q.toLowerCase() }, { title: containsText(q) }] };
  return { OR: [{ title: containsText(q) }, { channelName: containsText(q) }] };
}

export function deliveriesMatching(
  workspaceId: string,
  { status, severity, since, q, ...ids }: z.output<typeof deliveryFilterSchema>,
): Prisma.DeliveryWhereInput {
  return {
    workspaceId,
    ...ids,
    status: status && { in: status },
    severity: severity && { in: severity },
    createdAt: since && { gte: since },
    ...(q ? searchFor(q) : {}),
  };
}

export async function listDeliveries(context: Context, input: unknown): Promise<Page<DeliveryView>> {
  const workspaceId = authorise(context, 'viewer');
  const { limit, cursor, ...filter } = parseInput(deliveryQuerySchema, input);
  const rows = await context.db.delivery.findMany(
    newestFirst({ limit, cursor }, deliveriesMatching(workspaceId, filter)),
  );
  return toPage(rows, { limit }, toDeliveryView);
}

export async function getDelivery(context: Context, id: string): Promise<DeliveryDetail> {
  const workspaceId = authorise(context, 'viewer');
  const include = { event: true, attempts: { orderBy: { id: 'asc' as const } } };
  const row = isId(id) && (await context.db.delivery.findFirst({ where: { id, workspaceId }, include }));
  if (!row) throw notFound('delivery');
  return {
    ...toDeliveryView(row),
    message: toMessage(envelopeOf(row), withoutSnippets(contentOf(row.event)), context.settings.publicUrl),
    attempts: row.attempts.map((attempt) => toAttemptView(attempt, row.traceId)),
  };
}
