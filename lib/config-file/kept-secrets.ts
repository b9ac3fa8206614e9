import { isRecord } from '@/lib/platform/json';
import { valueAt, type Values } from './paths';

const sameText = (one: unknown, other: unknown): boolean =>
  String(one).trim().toLowerCase() === String(other).trim().toLowerCase();

/**
 * The stored row that a row of the file stands for. Positions shift as a list is edited, so rows are
 * matched by what they say; only rows that say the same are told apart by their order.
 */
function storedRow(rows: Values[], row: Values, stored: Values[], secretKey: string): Values | undefined {
  const keys = Object.keys(stored[0] ?? {});
  const label = ['name', 'host', 'accessKeyId', 'kind'].find((key) => keys.includes(key)) ?? '';
  const sameLabel = (other: Values): boolean => sameText(other[label], row[label]);
  const [peers, candidates] = [rows.filter(sameLabel), stored.filter(sameLabel)];
  const agreeing = candidates.filter((other) =>
    Object.keys(row).every((key) => key === secretKey || !(key in other) || sameText(other[key], row[key])),
  );
  if (agreeing.length === 1) return agreeing[0];
  return peers.length === candidates.length ? candidates[peers.indexOf(row)] : undefined;
}

/** The mask of the stored secret that belongs at `path` of `values`, if there is surely one. */
export function storedMask(values: Values, stored: Values, path: string): unknown {
  const [, list, index, key = ''] = /^(.+)\.(\d+)\.(\w+)$/.exec(path) ?? [];
  if (!list) return valueAt(stored, path);
  const rowsOf = (root: Values): Values[] => [valueAt(root, list)].flat().filter(isRecord);
  const row = valueAt(values, `${list}.${index}`) as Values;
  return storedRow(rowsOf(values), row, rowsOf(stored), key)?.[key];
}
