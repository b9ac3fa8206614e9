export interface Placeholder {
  /** As in `order_id`, `event.labels.team` or `@@GetHTTPResponseHeader(Link)`. */
  name: string;
  /** `#[name]#`, which travels beside the statement and not in it. */
  bound: boolean;
  start: number;
  end: number;
}

const VARIABLE = String.raw`[\p{L}_][\p{L}\p{N}_]{0,99}(?:\.[\p{L}\p{N}_-]{1,100}){0,10}`;
const SYSTEM_VARIABLE = String.raw`@@[A-Za-z]{1,50}(?:\([\p{L}\p{N}_. -]{0,100}\))?`;
const NAME = `(${SYSTEM_VARIABLE}|${VARIABLE})`;
const PLACEHOLDER = new RegExp(String.raw`#\[ *${NAME} *\]#|#${NAME}#|\$\{ *${NAME} *\}`, 'uy');

export function placeholderAt(text: string, start: number): Placeholder | undefined {
  if (text[start] !== '#' && text[start] !== '$') return undefined;
  PLACEHOLDER.lastIndex = start;
  const [whole, bound, pasted, braced] = PLACEHOLDER.exec(text) ?? [];
  const name = bound ?? pasted ?? braced;
  return whole && name ? { name, bound: bound !== undefined, start, end: start + whole.length } : undefined;
}

/** Those between two offsets, whatever surrounds them. */
export function placeholdersIn(text: string, start = 0, end = text.length): Placeholder[] {
  const found: Placeholder[] = [];
  for (let at = start; at < end; at++) {
    const placeholder = placeholderAt(text, at);
    if (!placeholder || placeholder.end > end) continue;
    found.push(placeholder);
    at = placeholder.end - 1;
  }
  return found;
}
