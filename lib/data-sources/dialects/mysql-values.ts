import type { FieldPacket } from 'mysql2';
import type { Column, ColumnType, Value } from './types';

const FLOAT = 4;
const BIT = 16;
const BINARY_CHARACTER_SET = 63;

const TYPES: Record<number, ColumnType | undefined> = {
  0: 'decimal',
  1: 'integer',
  2: 'integer',
  3: 'integer',
  [FLOAT]: 'float',
  5: 'float',
  6: 'text',
  7: 'timestamp',
  8: 'integer',
  9: 'integer',
  10: 'date',
  11: 'time',
  12: 'timestamp',
  13: 'integer',
  14: 'date',
  [BIT]: 'integer',
  245: 'json',
  246: 'decimal',
};

function typeOf(field: FieldPacket): ColumnType {
  if ('extendedFormat' in field && field.extendedFormat === 'json') return 'json';
  return TYPES[field.columnType ?? -1] ?? (field.characterSet === BINARY_CHARACTER_SET ? 'binary' : 'text');
}

export function columnOf(field: FieldPacket): Column {
  return { name: field.name, type: typeOf(field) };
}

/** A four-byte float arrives widened, as 0.10000000149. This is the shortest text that means the same. */
function singlePrecision(value: number): string {
  for (let digits = 1; ; digits += 1) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value || digits === 9) return String(short);
  }
}

/** Without parameters the server sends text, which arrives as bytes. With them, the driver has read each value. */
export function textOf(value: unknown, field: FieldPacket): Value {
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'number') return field.columnType === FLOAT ? singlePrecision(value) : String(value);
  if (!Buffer.isBuffer(value)) return JSON.stringify(value);
  if (field.columnType === BIT) return BigInt(`0x0${value.toString('hex')}`).toString();
  return typeOf(field) === 'binary' ? `\\x${value.toString('hex')}` : value.toString();
}
