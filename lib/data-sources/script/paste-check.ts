import type { Place } from './slots';
import type { Syntax } from './syntax';
import { Tokens } from './tokens';

const WORD = /^[\p{L}\p{N}_]+$/u;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function quotedFault(value: string, quote: string, backslash: boolean): string | undefined {
  if (value.replaceAll(quote + quote, '').includes(quote))
    return `each ${quote} in its value must be doubled`;
  // `\'` is refused too: it holds only while the server's mode lets a backslash escape.
  if (backslash && /\\/.test(value.replace(/\\\\/g, ''))) return 'each \\ in its value must be doubled';
  return undefined;
}

function listFault(value: string, syntax: Syntax): string | undefined {
  const commas = [...new Tokens(value, syntax, false)].filter(({ start }) => value[start] === ',');
  const starts = [0, ...commas.map(({ end }) => end)];
  const bad = starts.findIndex((start, index) => {
    const element = value
      .slice(start, commas[index]?.start)
      .replace(/^[ \t\r\n]+/, '')
      .trimEnd();
    if (!/^'[^]*'$/.test(element)) return !WORD.test(element) && !NUMBER.test(element);
    return quotedFault(element.slice(1, -1), `'`, syntax.backslashIn.includes(`'`)) !== undefined;
  });
  if (bad < 0) return undefined;
  return `element ${bad + 1} of its value must be a number, a word, or text in single quotes`;
}

/** Why a value may not be pasted at a place, if it may not. It never quotes the value, which may be a secret. */
export function pasteFault(value: string, place: Place, syntax: Syntax): string | undefined {
  if (value.includes('\0')) return 'holds a NUL character, which SQL text cannot';
  const explained = (where: string, fault: string | undefined): string | undefined =>
    fault && `stands ${where}, so ${fault}`;
  switch (place.kind) {
    case 'quoted':
      return explained('inside quotes', quotedFault(value, place.quote, place.backslash));
    case 'list':
      return explained('in an IN list', listFault(value, syntax));
    case 'name':
      if (WORD.test(value)) return undefined;
      return explained('within a name', 'its value must be letters, digits and underscores');
    case 'code':
      if (WORD.test(value) || NUMBER.test(value)) return undefined;
      return explained('outside quotes', 'its value must be a number, or letters, digits and underscores');
  }
}
