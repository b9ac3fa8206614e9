import { messageOf } from '@/lib/platform/errors';
import { oneLine, shorten } from '@/lib/platform/text';
import { child, meaning } from '../lenient';

// Liquid's output syntax without its tags. With no loops, its work is easy to bound, in a browser too.

const LONGEST_OUTPUT = 256 * 1024;
const MOST_LIST_ITEMS = 200;
const MOST_DEPTH = 8;
const MOST_WORK = 30_000_000;
const WORK_OF_A_STEP = 20;

const OUTPUT = /\{\{((?:"[^"]*"|'[^']*'|[^"'{}])*)\}\}/;
const QUOTED = /^(?:"([^"]*)"|'([^']*)')$/;
const PATH_STEP = /\.?([^\s.[\]"'|:,]+)|\.?\[(?:"([^"]*)"|'([^']*)'|(-?\d+))\]/gy;

type Spend = (work: number) => void;

export interface Scope {
  spend: Spend;
  /** One alert, or the body if there is no list of them. */
  item: unknown;
  body: unknown;
}

type Operand = (scope: Scope) => unknown;
type Filter = (spend: Spend, value: unknown, argument: unknown) => unknown;
export type Template = (scope: Scope) => string;

/** Counts characters read, across all the alerts of one body. */
export function createMeter(): Spend {
  let left = MOST_WORK;
  return (work) => {
    left -= work;
    if (left < 0) throw new Error('The mapping reads too much of this body. Use fewer or shorter values.');
  };
}

/** Lists are joined by commas, and objects written as `name: value`. */
function show(spend: Spend, value: unknown, separator = ', ', depth = 0): string {
  spend(WORK_OF_A_STEP);
  if (value === null || value === undefined || depth > MOST_DEPTH) return '';
  if (typeof value !== 'object') {
    const written = `${value as string}`.slice(0, LONGEST_OUTPUT);
    spend(written.length);
    return written;
  }
  const write = (part: unknown): string => show(spend, part, separator, depth + 1);
  if (Array.isArray(value)) return value.slice(0, MOST_LIST_ITEMS).map(write).filter(Boolean).join(separator);
  const names = Object.keys(value);
  spend(names.length * WORK_OF_A_STEP);
  return names
    .slice(0, MOST_LIST_ITEMS)
    .map((name) => `${write(name)}: ${write(child(value, name))}`)
    .join(separator);
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

function onText(change: (text: string, argument: string) => unknown): Filter {
  return (spend, value, argument) => change(show(spend, value), show(spend, argument));
}

const FILTERS: Record<string, Filter> = {
  default: (spend, value, fallback) => (show(spend, value).trim() ? value : fallback),
  downcase: onText((text) => text.toLowerCase()),
  upcase: onText((text) => text.toUpperCase()),
  strip: onText((text) => text.trim()),
  truncate: onText((text, length) => shorten(text, Math.max(1, Math.trunc(Number(length)) || 1))),
  remove: onText((text, part) => text.replaceAll(part, '')),
  split: onText((text, separator) => text.split(separator, MOST_LIST_ITEMS)),
  url_encode: onText((text) => encodeURIComponent(text.toWellFormed())),
  first: (_, value) => listOf(value)[0],
  last: (_, value) => listOf(value).at(-1),
  size: (spend, value) => (Array.isArray(value) ? value : show(spend, value)).length,
  map(spend, value, name) {
    const [items, key] = [listOf(value).slice(0, MOST_LIST_ITEMS), show(spend, name)];
    spend(items.length * WORK_OF_A_STEP);
    return items.map((item) => child(item, key));
  },
  join: (spend, value, separator = ', ') =>
    show(spend, value, show(spend, separator).slice(0, WORK_OF_A_STEP)),
};
const NEED_ARGUMENT = ['default', 'truncate', 'remove', 'split', 'map'];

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
  return ({ item, body, spend }) => {
    spend(keys.length * WORK_OF_A_STEP);
    return keys.reduce(step, isFromBody ? body : item);
  };
}

function compileOperand(source: string): Operand {
  const quoted = QUOTED.exec(source);
  if (quoted) return () => quoted[1] ?? quoted[2];
  return /^-?\d+$/.test(source) ? () => source : compilePath(source);
}

function compileFilter(input: Operand, source: string): Operand {
  const [, name = '', argument] = /^([^\s:]*)\s*(?::\s*(.*))?$/s.exec(source) ?? [source, source];
  const filter = meaning(FILTERS, name);
  if (!filter) throw new Error(`There is no filter “${name}”. Use ${Object.keys(FILTERS).join(', ')}.`);
  if (NEED_ARGUMENT.includes(name) && !argument)
    throw new Error(`The filter “${name}” needs a value after a colon.`);
  const given = argument ? compileOperand(argument) : undefined;
  return (scope) => {
    scope.spend(WORK_OF_A_STEP);
    return filter(scope.spend, input(scope), given?.(scope));
  };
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
    for (const part of parts) if (output.length < LONGEST_OUTPUT) output += show(scope.spend, part(scope));
    return output.trim();
  };
}

function faultOf(compile: (source: string) => unknown, source: string): string | undefined {
  try {
    compile(source);
    return undefined;
  } catch (error) {
    return shorten(oneLine(messageOf(error)), 300);
  }
}

export function pathFault(source: string): string | undefined {
  return faultOf(compilePath, source);
}

export function templateFault(source: string): string | undefined {
  return faultOf(compileTemplate, source);
}
