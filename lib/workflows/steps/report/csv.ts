import { type Options, stringify } from 'csv-stringify/sync';
import type { Column, Row } from '@/lib/data-sources/dialects/types';
import { CSV_OPTIONS } from '@/lib/platform/csv';

const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;

const OPTIONS: Options = {
  ...CSV_OPTIONS,
  // A negative number starts like a formula, and must stay as it is.
  cast: { string: (value) => (NEGATIVE_NUMBER.test(value) ? { value, escape_formulas: false } : value) },
};

export async function* csvFile(columns: Column[], batches: AsyncIterable<Row[]>): AsyncGenerator<Buffer> {
  yield Buffer.from(stringify([columns.map(({ name }) => name)], { ...OPTIONS, bom: true }));
  // With one column, an empty value would be a blank line, which readers skip.
  const options = { ...OPTIONS, quoted_empty: columns.length === 1 || undefined };
  for await (const rows of batches) yield Buffer.from(stringify(rows, options));
}
