import { AppError, messageOf } from './errors';

const DEEPEST = 100;
const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/** Before parsing, since whatever walks a deep value afterwards would overflow the stack. */
export function refuseDeepNesting(text: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at += 1) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) inString = !inString;
    else if (inString) at += Number(code === BACKSLASH);
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth -= 1;
    else if ((code === OPEN_LIST || code === OPEN_OBJECT) && (depth += 1) > DEEPEST)
      throw new AppError('unreadable', `The request body is nested more than ${DEEPEST} levels deep.`);
  }
}

/** Why `JSON.parse` failed, less the text that V8 quotes round a bad token, which may be a secret. */
export function jsonFault(error: unknown): string {
  return `The request body is not valid JSON: ${messageOf(error).replace(/, (\.\.\.)?".*$/s, '')}.`;
}
