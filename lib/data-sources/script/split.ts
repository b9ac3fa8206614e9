import { scriptError } from './script-error';
import { lineAt, type Syntax } from './syntax';
import { isCode, isUnclosed, type Token, Tokens } from './tokens';

export interface Statement {
  /** From its first word to its last, without the semicolon. */
  text: string;
  /** Where it starts in the script, from 1. */
  line: number;
}

export const MOST_STATEMENTS = 1000;

const ROUTINE = /^CREATE (OR REPLACE )?(FUNCTION|PROCEDURE) /;
const DELIMITER_COMMAND = /delimiter[ \t]+(\S+)/iy;

/** In PostgreSQL a semicolon also stands within a rule's brackets, and within a routine's `BEGIN ATOMIC … END`. */
class Nesting {
  private opening = '';
  private previous = '';
  private brackets = 0;
  private blocks = 0;

  get isOpen(): boolean {
    return this.brackets > 0 || this.blocks > 0;
  }

  follow(written: string): void {
    const word = written.toUpperCase();
    if (this.opening.length < 40) this.opening += `${word} `;
    if (word === '(' && /^CREATE (OR REPLACE )?RULE /.test(this.opening)) this.brackets++;
    else if (word === ')' && this.brackets > 0) this.brackets--;
    else if (word === 'ATOMIC' && this.previous === 'BEGIN' && ROUTINE.test(this.opening)) this.blocks++;
    else if (word === 'CASE' && this.blocks > 0) this.blocks++;
    else if (word === 'END' && this.blocks > 0) this.blocks--;
    this.previous = word;
  }
}

function describeUnclosed(token: Token): string {
  if (token.kind === 'quoted') return `the quote ${token.quote}`;
  return token.kind === 'dollar-quoted' ? `the quote ${token.tag}` : 'the comment';
}

/** A script's statements. Empty ones, and the comments between them, are left out. */
export function splitScript(given: string, syntax: Syntax): Statement[] {
  const script = given.replace(/^\uFEFF/, '');
  const tokens = new Tokens(script, syntax);
  const statements: Statement[] = [];
  let current: { start: number; end: number; nesting: Nesting } | undefined;
  let last = { start: 0, line: 1 };

  const finish = (): void => {
    if (!current) return;
    const { start, end } = current;
    last = { start, line: last.line - 1 + lineAt(script.slice(last.start), start - last.start) };
    if (statements.length === MOST_STATEMENTS) {
      throw scriptError(last.line, `a script holds at most ${MOST_STATEMENTS} statements.`);
    }
    statements.push({ text: script.slice(start, end), line: last.line });
    current = undefined;
  };

  for (const token of tokens) {
    if (isUnclosed(token)) {
      throw scriptError(lineAt(script, token.start), `${describeUnclosed(token)} is never closed.`);
    }
    if (!isCode(token)) continue;
    if (token.kind === 'delimiter' && !current?.nesting.isOpen) {
      finish();
      continue;
    }
    DELIMITER_COMMAND.lastIndex = token.start;
    const [, delimiter] = (!current && syntax.family === 'mysql' && DELIMITER_COMMAND.exec(script)) || [];
    if (delimiter) {
      [tokens.delimiter, tokens.position] = [delimiter, DELIMITER_COMMAND.lastIndex];
      continue;
    }
    current ??= { start: token.start, end: token.end, nesting: new Nesting() };
    current.end = token.end;
    if (syntax.family === 'postgres' && (token.kind === 'word' || token.kind === 'symbol')) {
      current.nesting.follow(script.slice(token.start, token.end));
    }
  }
  finish();
  return statements;
}
