import { isRecord } from '@/lib/platform/json';

export type Values = Record<string, unknown>;

/** Paths are dotted, as in field errors. An empty one is the whole. */
export function joinPath(...parts: (string | number)[]): string {
  return parts.filter((part) => part !== '').join('.');
}

export function splitPath(path: string): string[] {
  return path ? path.split('.') : [];
}

export function valueAt(root: unknown, path: string): unknown {
  return splitPath(path).reduce<unknown>(
    (value, key) => (isRecord(value) || Array.isArray(value) ? (value as Values)[key] : undefined),
    root,
  );
}

/** The last step of `path` is replaced in place. Those before it must exist. */
export function setAt(root: Values, path: string, value: unknown): void {
  const keys = splitPath(path);
  (valueAt(root, joinPath(...keys.slice(0, -1))) as Values)[keys.at(-1) ?? ''] = value;
}

/** The paths in `root` that fit `pattern`, in which `*` is any position in a list. */
export function pathsLike(root: unknown, pattern: string): string[] {
  return splitPath(pattern).reduce(
    (paths, key) =>
      paths.flatMap((path) => {
        const value = valueAt(root, path);
        if (key === '*') return Array.isArray(value) ? value.map((_, index) => joinPath(path, index)) : [];
        return isRecord(value) && value[key] !== undefined ? joinPath(path, key) : [];
      }),
    [''],
  );
}

/** Without `undefined`, and with dates as text, so that equal settings compare equal. */
export function plain<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}
