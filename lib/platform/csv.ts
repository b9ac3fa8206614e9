import { stringify } from 'csv-stringify/sync';
import type { Page } from './paging';

export type CsvColumns<Item> = Record<string, (item: Item) => string | number | null | undefined>;

export const CSV_OPTIONS = {
  escape_formulas: true,
  record_delimiter: 'windows',
  quoted_match: /[\r\n;\t]/,
} as const;

/** Every page of a list, each read only when the one before has been taken. */
export async function* everyPage<Item>(
  read: (cursor: string | undefined) => Promise<Page<Item>>,
): AsyncIterable<Item[]> {
  let cursor: string | undefined;
  do {
    const page = await read(cursor);
    yield page.data;
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
}

/** CSV in which no cell is a formula, a page at a time so that any size fits in memory. */
export async function* csvPieces<Item>(
  columns: CsvColumns<Item>,
  pages: AsyncIterable<Item[]>,
): AsyncIterable<string> {
  // The byte-order mark makes Excel read it as UTF-8.
  yield stringify([Object.keys(columns)], { ...CSV_OPTIONS, bom: true });
  for await (const items of pages) {
    yield stringify(
      items.map((item) => Object.values(columns).map((read) => read(item))),
      CSV_OPTIONS,
    );
  }
}
