import { authorise, type Context } from '@/lib/access/context';
import { type CsvColumns, csvPieces, everyPage } from '@/lib/platform/csv';
import { parseInput } from '@/lib/platform/errors';
import { toPage } from '@/lib/platform/paging';
import { findDeliveries } from './find';
import { toDeliveryView } from './read';
import { deliveryFilterSchema, type DeliveryView } from './schema';

const ROWS_PER_QUERY = 1000;

const COLUMNS: CsvColumns<DeliveryView> = {
  id: (d) => d.id,
  created_at: (d) => d.createdAt,
  finished_at: (d) => d.finishedAt,
  status: (d) => d.status,
  receipt: (d) => d.receipt,
  channel: (d) => d.channelName,
  kind: (d) => d.channelKind,
  recipient: (d) => d.recipientName,
  address: (d) => d.address,
  type: (d) => d.type,
  severity: (d) => d.severity,
  title: (d) => d.title,
  incident: (d) => d.incidentNumber,
  attempts: (d) => d.attemptCount,
  cause: (d) => d.diagnosis?.cause,
  fix: (d) => d.diagnosis?.fix,
  units: (d) => d.units,
  cost: (d) => d.cost,
  digest_id: (d) => d.digestId,
  trace_id: (d) => d.traceId,
};

/** The log as CSV, newest first, a page at a time so that any size fits in memory. */
export function exportDeliveries(context: Context, input: unknown): AsyncIterable<string> {
  authorise(context, 'viewer');
  const filter = parseInput(deliveryFilterSchema, input);
  const pages = everyPage(async (cursor) => {
    const query = { limit: ROWS_PER_QUERY, cursor };
    return toPage(await findDeliveries(context, filter, query), query, toDeliveryView);
  });
  return csvPieces(COLUMNS, pages);
}
