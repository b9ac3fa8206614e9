import { oneLine, shorten } from '@/lib/platform/text';
import { asText } from '../lenient';

const MOST_PATHS = 300;
const MOST_DEPTH = 8;
const ITEMS_OF_A_LIST = 2;

export interface PathExample {
  /** As a template or `alertsPath` takes it. */
  path: string;
  /** Undefined for a list. */
  example: string | undefined;
}

function extend(path: string, key: string): string | undefined {
  if (/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(key)) return path ? `${path}.${key}` : key;
  const mark = ['"', "'"].find((candidate) => !key.includes(candidate));
  return mark && `${path}[${mark}${key}${mark}]`;
}

/** The values and lists in a body, shallow ones first, for a form to offer. */
export function listPaths(body: unknown): PathExample[] {
  const paths: PathExample[] = [];
  const queue = [{ path: '', value: body, depth: 0 }];
  for (const { path, value, depth } of queue) {
    const example = asText(value);
    if (path && (example || Array.isArray(value)))
      paths.push({ path, example: example && shorten(oneLine(example), 80) });
    if (typeof value !== 'object' || value === null || depth === MOST_DEPTH) continue;
    const children = Array.isArray(value)
      ? value.slice(0, ITEMS_OF_A_LIST).map((item: unknown, index) => [`${path}[${index}]`, item] as const)
      : Object.entries(value).map(([key, item]: [string, unknown]) => [extend(path, key), item] as const);
    for (const [childPath, item] of children) {
      if (childPath && queue.length <= MOST_PATHS)
        queue.push({ path: childPath, value: item, depth: depth + 1 });
    }
  }
  return paths;
}
