import type { Value } from '@/lib/data-sources/dialects/types';
import { newId } from '@/lib/platform/ids';
import { DEFAULT_LIFE_SECONDS, REQUEST_COLUMNS, type RequestColumn } from './definition';
import { marked, markOn, TAKEN } from './mark';
import { apartIfNeeded, listOf, type Table } from './table';

export const LONGEST_BODY = 250_000;
export const LONGEST_VALUE = 20_000;
const LONGEST_LIFE_SECONDS = 3650 * 86_400;

export const IS_NEW = `state IN ('A', 'a') OR state IS NULL`;

export interface TakenRow {
  recId: string;
  requestId: string;
  /** Blank where the column is NULL. One character longer than allowed where it is too long. */
  values: Record<RequestColumn, string>;
  secondsLeft: number;
  /** Why it can be acted on in no way. */
  fault?: string;
}

/** Marks new rows as taken. Answers with their ids, and with the requests that any of them bore before. */
export function takeRows(table: Table, ids: string[]): Promise<{ recId: string; earlierId?: string }[]> {
  const { systemId, number } = table.owner;
  const take = async (wanted: string[]): Promise<{ recId: string; earlierId?: string }[]> => {
    const taken = (await table.lock(wanted, IS_NEW)).map(([id, , message]) => ({
      recId: String(id),
      earlierId: markOn(message),
    }));
    if (taken.length === 0) return [];
    const marks = taken.map(({ recId }) => `WHEN ${recId} THEN '${marked(TAKEN, newId())}'`);
    await table.rows(
      `UPDATE ${table.quoted} SET state = 'D', state_time = ${table.phrases.now}, system_id = '${systemId}',
         data_source_id = '${number}', mail_id = NULL, task_inst_id = NULL, result_message = CASE rec_id ${marks.join(' ')} END
       WHERE rec_id IN (${listOf(taken.map(({ recId }) => recId))})`,
    );
    return taken;
  };
  return apartIfNeeded(
    ids,
    (some) => table.transaction(() => take(some)),
    (id, { message }) => {
      table.troubles.push(`Row ${id} could not be taken: ${message}.`);
      return [];
    },
  );
}

function toRow([recId, message, seconds, ...texts]: Value[], fault?: string): TakenRow[] {
  const requestId = markOn(message);
  if (!requestId) return [];
  const values = Object.fromEntries(REQUEST_COLUMNS.map((name, index) => [name, texts[index] ?? '']));
  const left = Number(seconds ?? DEFAULT_LIFE_SECONDS);
  const secondsLeft = Math.max(-1, Math.min(LONGEST_LIFE_SECONDS, left));
  const lost = message?.startsWith(TAKEN)
    ? undefined
    : 'Tocsin has no record of this request, as after a restore or the deletion of its data source. It may have been carried out.';
  return [
    {
      recId: String(recId),
      requestId,
      values: values as TakenRow['values'],
      secondsLeft,
      fault: fault ?? lost,
    },
  ];
}

/** Hands over what taken rows ask for, in parts where they are large. */
export async function readRows(
  table: Table,
  ids: string[],
  use: (rows: TakenRow[]) => Promise<void>,
): Promise<void> {
  const { text, secondsUntil } = table.phrases;
  const texts = REQUEST_COLUMNS.map(
    (name) => `left(${text(name)}, ${(name === 'body' ? LONGEST_BODY : LONGEST_VALUE) + 1})`,
  );
  const read = async (some: string[], columns: string[], fault?: string): Promise<never[]> => {
    const rows = await table.rows(
      `SELECT ${['rec_id', 'result_message', ...columns].join(', ')} FROM ${table.quoted}
       WHERE rec_id IN (${listOf(some)}) AND state IN ('D', 'E') ORDER BY rec_id`,
    );
    await use(rows.flatMap((row) => toRow(row, fault)));
    return [];
  };
  await apartIfNeeded(
    ids,
    (some) => read(some, [secondsUntil(table.expiry), ...texts]),
    (id, { message }) => read([id], [], `The row could not be read: ${message}.`),
  );
}

/** Rows that a worker took and then died with, and rows that should have ended by now, a deleted data source's too. */
export function strandedRows(table: Table): string {
  const { now } = table.phrases;
  return `state IN ('D', 'E') AND system_id = '${table.owner.systemId}'
    AND ((${table.ownRows} AND result_message LIKE '${TAKEN}%') OR ${table.expiry} < ${now})`;
}
