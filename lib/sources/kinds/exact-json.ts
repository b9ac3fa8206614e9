const MAY_HOLD_LONG_INTEGER = /\d{16}/;
const STRUCTURE = /["\\]|-?\d[\d.eE+-]*/g;
const INTEGER = /^-?[1-9]\d*$/;

function quoteLongIntegers(text: string): string {
  let inString = false;
  let escapedAt = -1;
  return text.replace(STRUCTURE, (token, at: number) => {
    if (at === escapedAt) return token;
    if (token === '\\') escapedAt = at + 1;
    else if (token === '"') inString = !inString;
    else if (!inString && INTEGER.test(token) && !Number.isSafeInteger(Number(token))) return `"${token}"`;
    return token;
  });
}

/** Like `JSON.parse`, but an integer beyond 2^53 becomes a string of its digits, since rounding would merge ids. */
export function parseExactJson(text: string): unknown {
  // First as it is, so that an error names a position in the sender's own text.
  const rounded: unknown = JSON.parse(text);
  return MAY_HOLD_LONG_INTEGER.test(text) ? JSON.parse(quoteLongIntegers(text)) : rounded;
}

/** For JSON that senders put inside a string. */
export function embeddedJson(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    return parseExactJson(value.trim());
  } catch {
    return undefined;
  }
}
