import type { Runtime } from '@/lib/platform/runtime';
import { admitRows } from './admit';
import { followRequests } from './follow';
import { reportOutcomes } from './report';
import type { Served } from './requests';
import { archiveRows } from './table/archive';
import { IS_MARKED, markOn } from './table/mark';
import { prepareTable } from './table/prepare';
import { listOf, type Table } from './table/table';
import { IS_NEW, readRows, strandedRows, takeRows } from './table/take';
import { writeReports } from './table/write';
import { NOTHING_DONE, withdrawRequests } from './withdraw';

export async function heedWithdrawals(runtime: Runtime, source: Served, table: Table): Promise<void> {
  for await (const ids of table.batches(`state IN ('X', 'x') AND ${table.ownRows} AND ${IS_MARKED}`)) {
    const rows = await table.rows(
      `SELECT rec_id, result_message FROM ${table.quoted} WHERE rec_id IN (${listOf(ids)})`,
    );
    const marks = rows.flatMap(([recId, message]) => {
      const id = markOn(message);
      return id ? { id, recId: String(recId) } : [];
    });
    const unknown = await withdrawRequests(runtime, source, marks);
    await writeReports(
      table,
      unknown.map((mark) => ({ ...mark, operation: null, state: 'X', message: NOTHING_DONE, number: null })),
    );
  }
}

/** One poll, which goes on until no row waits. Answers whether it took any. */
export async function poll(runtime: Runtime, source: Served, table: Table): Promise<boolean> {
  const admit = (ids: string[]): Promise<void> =>
    readRows(table, ids, (rows) => admitRows(runtime, source, rows));
  const columns = await prepareTable(table);
  await heedWithdrawals(runtime, source, table);
  let hasTaken = false;
  for await (const ids of table.batches(strandedRows(table))) {
    await admit(ids);
    hasTaken = true;
  }
  for await (const ids of table.batches(IS_NEW)) {
    const taken = await takeRows(table, ids);
    // A row that was set back to A starts anew, and its earlier message must not go out as well.
    await withdrawRequests(
      runtime,
      source,
      taken.flatMap(({ recId, earlierId }) => (earlierId ? { id: earlierId, recId } : [])),
    );
    await admit(taken.map(({ recId }) => recId));
    hasTaken = true;
  }
  await followRequests(runtime, source);
  await reportOutcomes(runtime, source, table);
  await archiveRows(table, columns, source.settings.archiveAfterSeconds);
  return hasTaken;
}
