import type { Row, Session, Value } from '@/lib/data-sources/dialects/types';
import { DataSourceError, isDataSourceError } from '@/lib/data-sources/errors';
import { DEFAULT_LIFE_SECONDS, PHRASES, quoteTable } from './definition';

export const BATCH_ROWS = 500;

/**
 * Errors that one row's content, or a trigger's or constraint's view of it, can cause. A trigger may raise any
 * SQLSTATE, so all are taken but the classes that concern the connection, the statement or the server.
 */
const ROW_FAULT =
  /^(?!0[8A]|2[58]|3[DF]|4[02]|5[3578]|XX)[\dA-Z]{5}$|SIGNAL|CONSTRAINT|TRUNCATED|TOO_LONG|OUT_OF_RANGE|DUP_ENTRY|BAD_NULL|REFERENCED/;

/** One data source's interface table, for as long as a session lasts. */
export class Table {
  readonly quoted: string;
  readonly phrases: (typeof PHRASES)['postgres'];
  /** What single rows have refused. The rest go on, and the poll ends by telling of these. */
  readonly troubles: string[] = [];

  constructor(
    readonly session: Session,
    readonly name: string,
    /** What Tocsin writes to `system_id` and `data_source_id`. Both are digits, which any column type takes. */
    readonly owner: { systemId: string; number: number },
  ) {
    this.quoted = quoteTable(session.dialect, name);
    this.phrases = PHRASES[session.dialect.id];
  }

  get expiry(): string {
    return `coalesce(exp_time, ${this.phrases.plusSeconds('create_time', DEFAULT_LIFE_SECONDS)})`;
  }

  get ownRows(): string {
    return `system_id = '${this.owner.systemId}' AND data_source_id = '${this.owner.number}'`;
  }

  async rows(text: string, values?: Value[]): Promise<Row[]> {
    const { rows, truncated } = await this.session.run(text, values);
    if (truncated) throw new DataSourceError('statement', 'The rows are too large', { code: '22000' });
    return rows;
  }

  /** The `rec_id`s that meet a condition, a batch at a time. It steps over rows that still meet it afterwards. */
  async *batches(condition: string): AsyncGenerator<string[]> {
    for (let after = ''; ;) {
      const rows = await this.rows(
        `SELECT rec_id FROM ${this.quoted} WHERE (${condition})${after} ORDER BY rec_id LIMIT ${BATCH_ROWS}`,
      );
      const ids = rows.map(([id]) => String(id));
      if (ids.length > 0) yield ids;
      if (ids.length < BATCH_ROWS) return;
      after = ` AND rec_id > ${listOf(ids.slice(-1))}`;
    }
  }

  /** For a transaction. A row that the application holds is passed over, so neither waits for the other. */
  lock(ids: string[], condition: string): Promise<Row[]> {
    return this.rows(
      `SELECT rec_id, state, result_message FROM ${this.quoted}
       WHERE rec_id IN (${listOf(ids)}) AND (${condition}) ORDER BY rec_id FOR UPDATE SKIP LOCKED`,
    );
  }

  async transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    await this.session.begin();
    try {
      const result = await work();
      await this.session.commit();
      return result;
    } catch (error) {
      await this.session.rollback();
      throw error;
    }
  }
}

/** Pasted and not bound, since MySQL would compare a bound one as a float. */
export function listOf(ids: string[]): string {
  if (!ids.every((id) => /^-?\d+$/.test(id)))
    throw new DataSourceError('statement', 'The column rec_id must hold whole numbers.');
  return ids.join(', ');
}

/** Works on all at once. Where the database refuses a row, halves them until that row stands alone. */
export async function apartIfNeeded<Item, Result>(
  items: Item[],
  work: (items: Item[]) => Promise<Result[]>,
  refused: (item: Item, error: DataSourceError) => Promise<Result[]> | Result[],
): Promise<Result[]> {
  const [first] = items;
  if (first === undefined) return [];
  try {
    return await work(items);
  } catch (error) {
    if (!isDataSourceError(error) || !ROW_FAULT.test(error.details.code ?? '')) throw error;
    if (items.length === 1) return refused(first, error);
    const half = Math.ceil(items.length / 2);
    return [
      ...(await apartIfNeeded(items.slice(0, half), work, refused)),
      ...(await apartIfNeeded(items.slice(half), work, refused)),
    ];
  }
}
