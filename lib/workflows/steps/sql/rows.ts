import type { Column, Result, Row, Value } from '@/lib/data-sources/dialects/types';
import { byteLength } from '@/lib/platform/text';
import { MOST_OUTPUT_BYTES } from '../../run-schema';

export const MOST_OUTPUT_ROWS = 1000;
/** The rest is for the list of statements. */
const ROOM_FOR_ROWS = MOST_OUTPUT_BYTES * 0.7;

/** A join may give two columns one name. The second becomes `id_2`. */
export function distinctNames(columns: Column[]): string[] {
  const names = new Set<string>();
  for (const { name } of columns) {
    let candidate = name;
    for (let count = 2; names.has(candidate); count++) candidate = `${name}_${count}`;
    names.add(candidate);
  }
  return [...names];
}

export function byName(names: string[], row: Row): Record<string, Value> {
  return Object.fromEntries(names.map((name, index) => [name, row[index] ?? null]));
}

/** The value of the first row in a column, named in any letter case. */
export function firstValue(result: Result | undefined, column: string): Value | undefined {
  return result?.rows[0]?.[result.columns.findIndex(({ name }) => name.toLowerCase() === column)];
}

export type RowsOutput = {
  columns: string[];
  rows: Record<string, Value>[];
  rowCount: number;
  truncated: boolean;
};

/** As many rows as fit in a step's output. */
export function rowsOutput(result: Result | undefined): RowsOutput {
  const { columns = [], rowCount = 0 } = result ?? {};
  const names = distinctNames(columns);
  const rows: RowsOutput['rows'] = [];
  let room = ROOM_FOR_ROWS - byteLength(JSON.stringify(names));
  for (const values of result?.rows ?? []) {
    const row = byName(names, values);
    room -= byteLength(JSON.stringify(row)) + 1;
    if (room < 0) break;
    rows.push(row);
  }
  return { columns: names, rows, rowCount, truncated: rows.length < rowCount };
}
