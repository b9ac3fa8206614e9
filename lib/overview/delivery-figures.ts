import { authorise, type Context } from '@/lib/access/context';
import { HOUR } from '@/lib/platform/clock';
import { type Count, firstHour, HOURS, readCounts } from './blocks';
import { percentileMs } from './latency';
import type { DeliveryCounts, DeliveryFigures } from './schema';

const COUNTED_AS = {
  pending: 'waiting',
  retrying: 'waiting',
  held: 'waiting',
  delivered: 'delivered',
  failed: 'failed',
  suppressed: 'suppressed',
} as const;

function addUp(counts: Count[]): DeliveryCounts {
  const totals = { delivered: 0, failed: 0, waiting: 0, suppressed: 0 };
  const histogram = new Map<number, number>();
  for (const [, status, step, count] of counts) {
    totals[COUNTED_AS[status]] += count;
    if (step !== null) histogram.set(step, (histogram.get(step) ?? 0) + count);
  }
  return { ...totals, medianMs: percentileMs(histogram, 0.5), p95Ms: percentileMs(histogram, 0.95) };
}

export async function getDeliveryFigures(context: Context): Promise<DeliveryFigures> {
  const workspaceId = authorise(context, 'viewer');
  const since = firstHour(context.clock.now());
  const first = since.getTime() / HOUR;
  const counts = (await readCounts(context.sql, workspaceId, since)).filter(([hour]) => hour >= first);
  const total = addUp(counts);
  const finished = total.delivered + total.failed;
  return {
    ...total,
    since: since.toISOString(),
    successRate: finished > 0 ? total.delivered / finished : null,
    hours: Array.from({ length: HOURS }, (_, index) => ({
      ...addUp(counts.filter(([hour]) => hour === first + index)),
      from: new Date((first + index) * HOUR).toISOString(),
      to: new Date((first + index + 1) * HOUR).toISOString(),
    })),
  };
}
