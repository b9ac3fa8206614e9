import type { Lexical } from '../dialects/types';

/** What decides where a quote or a comment ends. */
export interface Syntax {
  family: 'postgres' | 'mysql';
  /** The quotes within which a backslash escapes the next character. PostgreSQL's `E'…'` always is one. */
  backslashIn: string;
}

export const POSTGRES: Syntax = { family: 'postgres', backslashIn: '' };
export const MYSQL: Syntax = { family: 'mysql', backslashIn: `'"` };

export function syntaxOf({ dialect, backslashEscapes, doubleQuotedNames }: Lexical): Syntax {
  const quotes = doubleQuotedNames ? `'` : `'"`;
  return { family: dialect, backslashIn: backslashEscapes ? quotes : '' };
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
