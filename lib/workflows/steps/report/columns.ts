import type { Column, ColumnType, Row } from '@/lib/data-sources/dialects/types';

/** A column, with what its values have shown so far. */
export interface ReportColumn extends Column {
  longest: number;
  /** Whether a spreadsheet's number or date can hold each of them unchanged. */
  typed: boolean;
  /** The most digits after the point. */
  scale: number;
}

const SPREADSHEET_DIGITS = 15;
const MOST_DECIMALS = 30;

export function isNumeric({ type }: Column): boolean {
  return type === 'integer' || type === 'decimal' || type === 'float';
}

function fitsNumber(value: string): boolean {
  const [, whole, fraction = ''] = /^-?(0|[1-9]\d*)(?:\.(\d+))?$/.exec(value) ?? [];
  if (whole === undefined || fraction.length > MOST_DECIMALS) return false;
  return (whole + fraction.replace(/0+$/, '')).replace(/^0+/, '').length <= SPREADSHEET_DIGITS;
}

export function millisecondsOf(value: string): number {
  return Date.parse(value.length > 10 ? `${value.replace(' ', 'T')}Z` : value);
}

/** Spreadsheets count days wrongly before March 1900, and MySQL allows days that do not exist. */
function fitsDate(value: string): boolean {
  if (!/^\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d(\.\d{1,3}0*)?)?$/.test(value) || value < '1900-03') return false;
  return new Date(millisecondsOf(value)).getUTCDate() === Number(value.slice(8, 10));
}

const FITS: Partial<Record<ColumnType, (value: string) => boolean>> = {
  integer: fitsNumber,
  decimal: fitsNumber,
  // A cell holds the same kind of number.
  float: (value) => Number.isFinite(Number(value)),
  date: fitsDate,
  timestamp: fitsDate,
  boolean: () => true,
};

export function reportColumn(column: Column): ReportColumn {
  return { ...column, longest: 0, typed: column.type in FITS, scale: 0 };
}

export function observe(columns: ReportColumn[], row: Row): void {
  for (const [index, column] of columns.entries()) {
    const value = row[index];
    if (!value) continue;
    column.longest = Math.max(column.longest, value.length);
    column.typed &&= FITS[column.type]?.(value) ?? false;
    const point = column.typed ? value.indexOf('.') : -1;
    if (point >= 0) column.scale = Math.max(column.scale, value.length - point - 1);
  }
}
