import { isDataSourceError } from '@/lib/data-sources/errors';
import { interfaceOf } from '@/lib/data-sources/interface-settings';
import { connectTo, unseal } from '@/lib/data-sources/open';
import { later, SECOND } from '@/lib/platform/clock';
import type { DataSource, InterfaceState } from '@/lib/platform/db/generated/client';
import type { Runtime } from '@/lib/platform/runtime';
import { plural, shorten, storableText } from '@/lib/platform/text';
import { announceFailure } from './failure-notice';
import { followRequests } from './follow';
import { heedWithdrawals, poll } from './poll';
import { countOpen, reportOutcomes } from './report';
import type { Served } from './requests';
import type { Counts } from './schema';
import { countRows } from './table/archive';
import { Table } from './table/table';

const STATEMENT_TIMEOUT_MS = 60 * SECOND;
const LONGEST_GAP_MS = 30 * SECOND;

type Outcome = { counts?: Counts; error?: string };

/** The same after a restore or a change of key, and different for each installation. */
async function systemIdOf({ db }: Runtime): Promise<string> {
  const { createdAt } = await db.installation.findFirstOrThrow();
  return String(100_000_000 + (createdAt.getTime() % 900_000_000));
}

function describe(runtime: Runtime, error: unknown): string {
  if (isDataSourceError(error))
    return [error.message.replace(/\.?$/, '.'), error.details.fix].filter(Boolean).join(' ');
  runtime.log.error({ err: error }, 'Could not serve an interface table');
  return 'Tocsin itself failed. The worker’s log has the cause.';
}

async function withTable(
  runtime: Runtime,
  row: DataSource,
  { settings }: Served,
  signal: AbortSignal,
  work: (table: Table) => Promise<void>,
): Promise<Outcome> {
  try {
    const owner = { systemId: await systemIdOf(runtime), number: row.number };
    const session = await connectTo(runtime, unseal(runtime, row), {
      timeoutMs: STATEMENT_TIMEOUT_MS,
      signal,
    });
    try {
      const table = new Table(session, settings.table, owner);
      await work(table);
      const [trouble, ...more] = table.troubles;
      const error =
        more.length > 0 ? `${trouble} So it was with ${plural(more.length, 'more row')}.` : trouble;
      return { counts: await countRows(table), error };
    } finally {
      await session.close();
    }
  } catch (error) {
    return signal.aborted ? {} : { error: storableText(shorten(describe(runtime, error), 1000)) };
  }
}

/** Requests under way are looked at between polls: soon while they move, and less often the more there are. */
function gapFor(open: number, hasMoved: boolean): number {
  return Math.min(LONGEST_GAP_MS, Math.max(hasMoved ? SECOND : 5 * SECOND, open * 2));
}

/** Does what is due for one leased interface, then says when to come back and gives the lease up. */
export async function visit(
  runtime: Runtime,
  dataSourceId: string,
  leaseId: string,
  signal: AbortSignal,
): Promise<void> {
  const { db, clock, live } = runtime;
  const state = await db.interfaceState.findFirst({
    where: { dataSourceId, leaseId },
    include: { dataSource: true },
  });
  const settings = interfaceOf(state?.dataSource);
  if (!state || !settings) return;
  const { dataSource: row } = state;
  const source = { id: row.id, workspaceId: row.workspaceId, name: row.name, settings };
  const startedAt = clock.now();
  const isPoll = state.pollAt <= startedAt;

  let hasMoved = await followRequests(runtime, source);
  let outcome: Outcome = {};
  if (isPoll) {
    outcome = await withTable(runtime, row, source, signal, async (table) => {
      hasMoved = (await poll(runtime, source, table)) || hasMoved;
    });
  } else if ((await countOpen(runtime, source)).unreported > 0 && (hasMoved || !state.lastError)) {
    outcome = await withTable(runtime, row, source, signal, async (table) => {
      await heedWithdrawals(runtime, source, table);
      await reportOutcomes(runtime, source, table);
    });
  }

  const now = clock.now();
  const hasPolled = isPoll && !signal.aborted;
  const pollAt = hasPolled ? later(startedAt, settings.pollSeconds * SECOND) : state.pollAt;
  const { open } = await countOpen(runtime, source);
  const lookAt = open > 0 ? later(now, gapFor(open, hasMoved)) : pollAt;
  const lastError = outcome.error ?? (hasPolled ? null : state.lastError);
  const after = {
    pollAt,
    dueAt: lookAt < pollAt ? lookAt : pollAt,
    lastPollAt: hasPolled ? startedAt : state.lastPollAt,
    lastError,
    failingSince: lastError ? (state.failingSince ?? startedAt) : null,
  } satisfies Partial<InterfaceState>;
  const { count } = await db.interfaceState.updateMany({
    where: { dataSourceId, leaseId },
    data: { ...after, counts: outcome.counts, leaseId: null, leaseUntil: null },
  });
  if (count > 0 && hasPolled) await announceFailure(runtime, source, state.lastPollAt, after);
  if (hasPolled || hasMoved) live.publish(source.workspaceId, 'data-sources');
}
