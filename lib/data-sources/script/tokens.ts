import { type Placeholder, placeholderAt } from './placeholders';
import type { Syntax } from './syntax';

interface Span {
  start: number;
  end: number;
}

export type Token = Span &
  (
    | { kind: 'word' | 'symbol' | 'delimiter' }
    | { kind: 'placeholder'; placeholder: Placeholder }
    /** MySQL runs what is in `/*!…*\/`. */
    | { kind: 'comment'; executable: boolean; closed: boolean }
    | { kind: 'quoted'; quote: string; backslash: boolean; closed: boolean }
    | { kind: 'dollar-quoted'; tag: string; closed: boolean }
  );

const SPACE = /[ \t\n\r\f\v]*/y;
const WORD = /[A-Za-z_\u0080-\uffff][\w$\u0080-\uffff]*|\d+/y;
const DOLLAR_TAG = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

/** Reads SQL as the server does, as far as quotes and comments go. What is never closed runs to the end. */
export class Tokens implements Iterable<Token> {
  /** What ends a statement. MySQL's `DELIMITER` changes it. */
  delimiter = ';';
  position = 0;
  /** The end of the last `E'…'`, whose rules pass to a quote that continues it on another line. */
  private escapedUntil: number | undefined;

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    private readonly withPlaceholders = true,
  ) {}

  *[Symbol.iterator](): Iterator<Token> {
    for (;;) {
      this.position += matchAt(SPACE, this.text, this.position).length;
      if (this.position >= this.text.length) return;
      const token = this.read(this.position);
      if (token.kind !== 'quoted' && token.kind !== 'comment') this.escapedUntil = undefined;
      this.position = token.end;
      yield token;
    }
  }

  private read(start: number): Token {
    const { text, delimiter } = this;
    const placeholder = this.withPlaceholders && placeholderAt(text, start);
    if (placeholder) return { kind: 'placeholder', placeholder, start, end: placeholder.end };
    if (text.startsWith(delimiter, start)) return { kind: 'delimiter', start, end: start + delimiter.length };
    return (
      this.comment(start) ??
      (this.syntax.family === 'mysql' ? this.mysqlQuote(start) : this.postgresQuote(start)) ??
      this.word(start) ?? { kind: 'symbol', start, end: start + 1 }
    );
  }

  private word(start: number): Token | undefined {
    let word = matchAt(WORD, this.text, start);
    // A name may hold `$`, and so would swallow the start of `END$$` or `orders_${year}`.
    const delimiterAt = word.indexOf(this.delimiter);
    if (delimiterAt > 0) word = word.slice(0, delimiterAt);
    if (this.withPlaceholders && word.endsWith('$') && placeholderAt(this.text, start + word.length - 1)) {
      word = word.slice(0, -1);
    }
    return word ? { kind: 'word', start, end: start + word.length } : undefined;
  }

  private comment(start: number): Token | undefined {
    const { text } = this;
    const isMysql = this.syntax.family === 'mysql';
    const line = matchAt(isMysql ? /(?:#|--(?![!-~\u0080-\uffff]))[^\n]*/y : /--[^\r\n]*/y, text, start);
    if (line) return { kind: 'comment', executable: false, closed: true, start, end: start + line.length };
    if (!text.startsWith('/*', start)) return undefined;

    const executable = isMysql && matchAt(/\/\*M?!/y, text, start) !== '';
    const marks = isMysql ? /\*\//g : /\/\*|\*\//g;
    marks.lastIndex = start + 2;
    for (let depth = 1, mark; (mark = marks.exec(text));) {
      depth += mark[0] === '/*' ? 1 : -1;
      if (depth === 0) return { kind: 'comment', executable, closed: true, start, end: marks.lastIndex };
    }
    return { kind: 'comment', executable, closed: false, start, end: text.length };
  }

  private mysqlQuote(start: number): Token | undefined {
    const quote = this.text.charAt(start);
    return `'"\``.includes(quote)
      ? this.quoted(start, start, this.syntax.backslashIn.includes(quote))
      : undefined;
  }

  private postgresQuote(start: number): Token | undefined {
    const { text, escapedUntil } = this;
    const tag = matchAt(DOLLAR_TAG, text, start);
    if (tag) {
      const close = text.indexOf(tag, start + tag.length);
      const end = close < 0 ? text.length : close + tag.length;
      return { kind: 'dollar-quoted', tag, closed: close >= 0, start, end };
    }
    const opening = matchAt(/[eE]?'|"/y, text, start);
    if (!opening) return undefined;
    const continues =
      opening === `'` && escapedUntil !== undefined && /[\r\n]/.test(text.slice(escapedUntil, start));
    const escapes = opening.length === 2 || continues;
    const token = this.quoted(
      start,
      start + opening.length - 1,
      escapes || this.syntax.backslashIn.includes(opening),
    );
    this.escapedUntil = escapes ? token.end : undefined;
    return token;
  }

  private quoted(start: number, opening: number, backslash: boolean): Token {
    const { text } = this;
    const quote = text.charAt(opening);
    for (let at = opening + 1; at < text.length; at++) {
      if (backslash && text[at] === '\\') at++;
      else if (text[at] !== quote) continue;
      else if (text[at + 1] === quote) at++;
      else return { kind: 'quoted', quote, backslash, closed: true, start, end: at + 1 };
    }
    return { kind: 'quoted', quote, backslash, closed: false, start, end: text.length };
  }
}

export function isUnclosed(token: Token): boolean {
  return 'closed' in token && !token.closed;
}

/** Whether the server acts on it. */
export function isCode(token: Token): boolean {
  return token.kind !== 'comment' || token.executable;
}
