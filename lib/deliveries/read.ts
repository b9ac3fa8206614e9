import { authorise, type Context } from '@/lib/access/context';
import type { IncidentSnapshot } from '@/lib/channels/kinds/message';
import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import type { Enclosures } from '@/lib/events/enclosures';
import { contentOf, withoutSnippets } from '@/lib/events/store';
import type { Attempt, Delivery } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { type Page, toPage } from '@/lib/platform/paging';
import { findDeliveries } from './find';
import { type Envelope, toMessage } from './message';
import { type AttemptView, type DeliveryDetail, deliveryQuerySchema, type DeliveryView } from './schema';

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

export async function listDeliveries(context: Context, input: unknown): Promise<Page<DeliveryView>> {
  authorise(context, 'viewer');
  const { limit, cursor, ...filter } = parseInput(deliveryQuerySchema, input);
  return toPage(await findDeliveries(context, filter, { limit, cursor }), { limit }, toDeliveryView);
}

export async function getDelivery(context: Context, id: string): Promise<DeliveryDetail> {
  const workspaceId = authorise(context, 'viewer');
  const include = { event: true, attempts: { orderBy: { id: 'asc' as const } } };
  const row = isId(id) && (await context.db.delivery.findFirst({ where: { id, workspaceId }, include }));
  if (!row) throw notFound('delivery');
  return {
    ...toDeliveryView(row),
    message: toMessage(
      envelopeOf(row),
      { ...withoutSnippets(contentOf(row.event)), enclosures: row.event.enclosures as Enclosures | null },
      context.settings.publicUrl,
    ),
    attempts: row.attempts.map((attempt) => toAttemptView(attempt, row.traceId)),
  };
}
