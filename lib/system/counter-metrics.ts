import { LATENCY_BUCKETS, TALLIES } from '@/lib/dispatch/observe';
import { EVENT_OUTCOMES } from '@/lib/events/schema';
import type { Runtime } from '@/lib/platform/runtime';
import type { Total } from '@/lib/platform/tally';
import type { Family, Sample } from './exposition';

type TotalOf = (name: string, ...labels: (string | number)[]) => number;

function latencySamples(kind: string, totalOf: TotalOf): Sample[] {
  let count = 0;
  const buckets = LATENCY_BUCKETS.map((le) => {
    count += totalOf(TALLIES.latencyBucket, kind, le);
    return { suffix: '_bucket', labels: { kind, le }, value: count };
  });
  return [
    ...buckets,
    { suffix: '_sum', labels: { kind }, value: totalOf(TALLIES.latencySum, kind) },
    { suffix: '_count', labels: { kind }, value: count },
  ];
}

/** Every series starts at zero, for each kind in use: `increase()` misses one that appears with its first failure. */
export async function counterMetrics({ sql }: Runtime, kindsInUse: string[]): Promise<Family[]> {
  const rows = await sql.query<Total>('SELECT name, labels, value FROM metric_totals');
  const totals = new Map(rows.map(({ name, labels, value }) => [`${name} ${labels}`, value]));
  const totalOf: TotalOf = (name, ...labels) => totals.get(`${name} ${labels.join(',')}`) ?? 0;
  const kindsCounted = rows.flatMap(({ name, labels }) =>
    name === TALLIES.sends ? labels.split(',', 1) : [],
  );
  const kinds = [...new Set([...kindsInUse, ...kindsCounted])].sort();
  return [
    {
      name: 'tocsin_events_accepted_total',
      type: 'counter',
      help: 'Events accepted, by what became of them.',
      samples: EVENT_OUTCOMES.filter((outcome) => outcome !== 'direct').map((outcome) => ({
        labels: { outcome },
        value: totalOf(TALLIES.events, outcome),
      })),
    },
    {
      name: 'tocsin_deliveries_total',
      type: 'counter',
      help: 'Deliveries that were sent, or failed for good.',
      samples: kinds.flatMap((kind) =>
        ['delivered', 'failed'].map((outcome) => ({
          labels: { kind, outcome },
          value: totalOf(TALLIES.sends, kind, outcome),
        })),
      ),
    },
    {
      name: 'tocsin_delivery_retries_total',
      type: 'counter',
      help: 'Attempts that failed and are to be made again.',
      samples: kinds.map((kind) => ({ labels: { kind }, value: totalOf(TALLIES.sends, kind, 'retrying') })),
    },
    {
      name: 'tocsin_delivery_latency_seconds',
      type: 'histogram',
      help: 'Time from the event or escalation step that caused a message to its delivery.',
      samples: kinds.flatMap((kind) => latencySamples(kind, totalOf)),
    },
  ];
}
