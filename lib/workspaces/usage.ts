import { authorise, type Context } from '@/lib/access/context';
import { quotasOf } from '@/lib/access/quotas';
import { monthOf } from '@/lib/channels/read';
import { Batcher } from '@/lib/platform/batcher';
import { parseInput } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { type MonthUsage, type Usage, usageQuerySchema } from './schema';
import { type Subject, tally, TALLY_COLUMNS } from './tally';

type Figure = 'count' | 'delivered' | 'failed' | 'billed' | 'units' | 'cost';
type Total = Record<Figure, number> & { month: string; subject: Subject; kind: string };

const SUBJECTS: Subject[] = ['events', 'incidents', 'deliveries'];

// Counted when asked for, so that intake keeps no counter. One statement sees each row once, removed or not.
const READ_TOTALS = `
  SELECT to_char(month, 'YYYY-MM') AS month, subject, kind, sum(count)::float8 AS count,
    sum(delivered)::float8 AS delivered, sum(failed)::float8 AS failed, sum(billed)::float8 AS billed,
    sum(units)::float8 AS units, sum(cost)::float8 AS cost
  FROM (
    SELECT ${TALLY_COLUMNS} FROM usage_totals WHERE workspace_id = $1
    ${SUBJECTS.map((subject) => `UNION ALL ${tally(subject, `${subject} WHERE workspace_id = $1`)}`).join('\n')}
  ) parts
  GROUP BY 1, 2, 3 ORDER BY count DESC, kind`;

/** A count may take seconds, so a process runs one at a time and leaves its other connections to intake. */
function readTotals(runtime: Runtime, workspaceId: string): Promise<Total[]> {
  const readEach = async (ids: string[]): Promise<Total[][]> => {
    const totals = new Map<string, Total[]>();
    for (const id of new Set(ids)) totals.set(id, await runtime.sql.query<Total>(READ_TOTALS, [id]));
    return ids.map((id) => totals.get(id) ?? []);
  };
  return runtime.shared('usage-totals', () => new Batcher(readEach, { capacity: 100 })).add(workspaceId);
}

function sum(totals: Total[], figure: Figure): number {
  return totals.reduce((all, total) => all + total[figure], 0);
}

function monthUsage(month: string, all: Total[]): MonthUsage {
  const of = (subject: Subject): Total[] =>
    all.filter((each) => each.month === month && each.subject === subject);
  const deliveries = of('deliveries');
  const by = (kind: string): Total[] => deliveries.filter((each) => each.kind === kind);
  return {
    month,
    events: sum(of('events'), 'count'),
    incidents: sum(of('incidents'), 'count'),
    deliveries: sum(deliveries, 'count'),
    sms: sum(by('sms'), 'billed'),
    smsSegments: sum(by('sms'), 'units'),
    calls: sum(by('voice'), 'billed'),
    cost: Number(sum(deliveries, 'cost').toFixed(6)),
    kinds: deliveries.map(({ kind, count, delivered, failed, cost }) => ({
      kind,
      deliveries: count,
      delivered,
      failed,
      cost,
    })),
  };
}

async function quotaUse({ db, clock }: Context, workspaceId: string): Promise<Usage['quotas']> {
  const where = { workspaceId };
  const quotas = quotasOf(await db.workspace.findUniqueOrThrow({ where: { id: workspaceId } }));
  const sms = await db.smsCount.findFirst({ where: { workspaceId, month: monthOf(clock.now()) } });
  return {
    channels: { used: await db.channel.count({ where }), quota: quotas.channels },
    recipients: { used: await db.recipient.count({ where }), quota: quotas.recipients },
    monitors: { used: await db.monitor.count({ where }), quota: quotas.monitors },
    smsPerMonth: { used: sms?.count ?? 0, quota: quotas.smsPerMonth },
  };
}

export async function getUsage(context: Context, input: unknown): Promise<Usage> {
  const workspaceId = authorise(context, 'viewer');
  const { months } = parseInput(usageQuerySchema, input);
  const totals = await readTotals(context, workspaceId);
  const now = context.clock.now();
  const names = Array.from({ length: months }, (_, back) =>
    new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - back)).toISOString().slice(0, 7),
  );
  return {
    quotas: await quotaUse(context, workspaceId),
    months: names
      .filter((name, back) => back === 0 || totals.some(({ month }) => month === name))
      .map((name) => monthUsage(name, totals)),
  };
}
