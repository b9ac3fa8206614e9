export interface Found<Value = unknown> {
  /** Dotted, as in field errors. */
  path: string;
  value: Value;
}

function partsOf({ path, value }: Found): (Found & { key: string })[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value as Record<string, unknown>).map(([key, part]) => ({
    key,
    path: path ? `${path}.${key}` : key,
    value: part,
  }));
}

function textsIn({ path, value }: Found): Found<string>[] {
  return typeof value === 'string' ? [{ path, value }] : partsOf({ path, value }).flatMap(textsIn);
}

/** Every text at or below `pattern`, in which `*` is any key or position. */
export function textsAt(config: object, pattern: string): Found<string>[] {
  const descend = (found: Found[], wanted: string): Found[] =>
    found.flatMap(partsOf).filter(({ key }) => wanted === '*' || key === wanted);
  return pattern
    .split('.')
    .reduce(descend, [{ path: '', value: config }])
    .flatMap(textsIn);
}
