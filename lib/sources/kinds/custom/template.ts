import { oneLine, shorten } from '@/lib/platform/text';
import { child } from '../lenient';

// Liquid's output syntax without its tags. With no loops, the work is bounded by the template's length.

const LONGEST_OUTPUT = 256 * 1024;
const MOST_LIST_ITEMS = 200;
const MOST_DEPTH = 8;

const OUTPUT = /\{\{((?:"[^"]*"|'[^']*'|[^"'{}])*)\}\}/;
const QUOTED = /^(?:"([^"]*)"|'([^']*)')$/;
const PATH_STEP = /\.?([^\s.[\]"'|:,]+)|\.?\[(?:"([^"]*)"|'([^']*)'|(-?\d+))\]/gy;

export interface Scope {
  /** One alert, or the body if there is no list of them. */
  item: unknown;
  body: unknown;
}

type Operand = (scope: Scope) => unknown;
type Filter = (value: unknown, ...given: unknown[]) => unknown;
export type Template = (scope: Scope) => string;

/** Lists are joined by commas, and objects written as `name: value`. */
function show(value: unknown, separator = ', '): string {
  let room = LONGEST_OUTPUT;
  const write = (part: unknown, depth: number): string => {
    if (part === null || part === undefined || room <= 0 || depth > MOST_DEPTH) return '';
    if (typeof part !== 'object') {
      const written = `${part as string}`.slice(0, room);
      room -= written.length + separator.length;
      return written;
    }
    room -= 100;
    const names = Array.isArray(part) ? undefined : Object.keys(part).slice(0, MOST_LIST_ITEMS);
    const items = names?.map((name) => `${write(name, depth)}: ${write(child(part, name), depth + 1)}`);
    return (items ?? (part as unknown[]).slice(0, MOST_LIST_ITEMS).map((item) => write(item, depth + 1)))
      .filter((item) => item && item !== ': ')
      .join(separator);
  };
  return write(value, 0);
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

const FILTERS: Record<string, [filter: Filter, leastArguments: number]> = {
  default: [(value, fallback) => (show(value).trim() ? value : fallback), 1],
  downcase: [(value) => show(value).toLowerCase(), 0],
  upcase: [(value) => show(value).toUpperCase(), 0],
  strip: [(value) => show(value).trim(), 0],
  truncate: [(value, length) => shorten(show(value), Math.max(1, Number(show(length)) || 1)), 1],
  remove: [(value, part) => show(value).replaceAll(show(part), ''), 1],
  split: [(value, separator) => show(value).split(show(separator), MOST_LIST_ITEMS), 1],
  first: [(value) => listOf(value)[0], 0],
  last: [(value) => listOf(value).at(-1), 0],
  size: [(value) => (Array.isArray(value) ? value : show(value)).length, 0],
  map: [
    (value, name) =>
      listOf(value)
        .slice(0, MOST_LIST_ITEMS)
        .map((item) => child(item, show(name))),
    1,
  ],
  join: [(value, separator = ', ') => show(value, show(separator).slice(0, 20)), 0],
  url_encode: [(value) => encodeURIComponent(show(value).toWellFormed()), 0],
};

function step(value: unknown, key: string): unknown {
  return Array.isArray(value) && /^-?\d+$/.test(key) ? value.at(Number(key)) : child(value, key);
}

/** Reads `a.b[0]["c d"]` from the item, and `$.a` from the body. It throws if the path cannot be read. */
export function compilePath(path: string): Operand {
  const steps = [...path.matchAll(PATH_STEP)];
  if (!path || steps.map(([written]) => written).join('') !== path) {
    throw new Error(`“${path}” is not a path. Write one like alert.name, items[0] or tags["a b"].`);
  }
  const isFromBody = steps[0]?.[1] === '$';
  const keys = steps
    .slice(isFromBody ? 1 : 0)
    .map((match) => match[1] ?? match[2] ?? match[3] ?? match[4] ?? '');
  return ({ item, body }) => keys.reduce(step, isFromBody ? body : item);
}

function compileOperand(source: string): Operand {
  const quoted = QUOTED.exec(source);
  if (quoted) return () => quoted[1] ?? quoted[2];
  return /^-?\d+$/.test(source) ? () => source : compilePath(source);
}

function compileFilter(input: Operand, source: string): Operand {
  const [, name = '', argument] = /^([^\s:]*)\s*(?::\s*(.*))?$/s.exec(source) ?? [source, source];
  const known = Object.hasOwn(FILTERS, name) ? FILTERS[name] : undefined;
  if (!known) throw new Error(`There is no filter “${name}”. Use ${Object.keys(FILTERS).join(', ')}.`);
  const [filter, leastArguments] = known;
  if (leastArguments > 0 && !argument) throw new Error(`The filter “${name}” needs a value after a colon.`);
  const given = argument ? compileOperand(argument) : undefined;
  return (scope) => filter(input(scope), given?.(scope));
}

function compileOutput(source: string): Operand {
  const [head = '', ...filters] = (source.match(/(?:"[^"]*"|'[^']*'|[^|])+/g) ?? []).map((part) =>
    part.trim(),
  );
  return filters.reduce(compileFilter, compileOperand(head));
}

/** Throws an error that says what is wrong with the template. */
export function compileTemplate(source: string): Template {
  const parts = source.split(OUTPUT).map((part, index): Operand => {
    if (index % 2 === 1) return compileOutput(part);
    if (part.includes('{{'))
      throw new Error('A {{ is not closed by }}, or a quotation mark within it is not closed.');
    if (part.includes('{%')) throw new Error('Tags in {% %} are not supported. Use {{ path }} and filters.');
    return () => part;
  });
  return (scope) => {
    let output = '';
    for (const part of parts) if (output.length < LONGEST_OUTPUT) output += show(part(scope));
    return output.trim();
  };
}

export function faultOf(compile: (source: string) => unknown, source: string): string | undefined {
  try {
    compile(source);
    return undefined;
  } catch (error) {
    return shorten(oneLine((error as Error).message), 300);
  }
}

export function templateFault(source: string): string | undefined {
  return faultOf(compileTemplate, source);
}
