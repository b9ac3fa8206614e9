const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });

// Longer than any real emoji sequence; bounds the work on a run of combining marks.
const GRAPHEME_LOOKBACK = 64;

/** PostgreSQL stores neither NUL nor half a surrogate pair. */
export function storableText(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}

/** At most `limit` UTF-16 units, never ending inside what a reader sees as one character. */
export function cutText(text: string, limit: number): string {
  if (text.length <= limit) return text;
  if (limit <= 0) return '';
  const start = Math.max(0, limit - GRAPHEME_LOOKBACK);
  const boundary = graphemes.segment(text.slice(start, limit + 2)).containing(limit - start)?.index ?? 0;
  if (boundary > 0 || start === 0) return text.slice(0, start + boundary);
  const splitsPair = (text.codePointAt(limit - 1) ?? 0) > 0xffff;
  return text.slice(0, splitsPair ? limit - 1 : limit);
}

/** Like `cutText`, with `mark` at the end when something was cut. The mark counts towards the limit. */
export function shorten(text: string, limit: number, mark = '…'): string {
  return text.length <= limit ? text : cutText(text, limit - mark.length).trimEnd() + mark;
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Like `shorten`, with the limit in UTF-8 bytes. */
export function shortenToBytes(text: string, limit: number, mark = '…'): string {
  if (text.length * 3 <= limit || byteLength(text) <= limit) return text;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(Math.max(0, limit - byteLength(mark))));
  return cutText(text, read) + mark;
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : nouns}`;
}

const UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
  ['s', 1],
] as const;

/** The two largest units, as in "1 h 5 min". */
export function describeDuration(milliseconds: number): string {
  let rest = Math.max(0, Math.round(milliseconds / 1000));
  const largest = UNITS.findIndex(([, seconds]) => rest >= seconds);
  if (largest < 0) return '0 s';
  return UNITS.slice(largest, largest + 2)
    .flatMap(([unit, seconds]) => {
      const count = Math.floor(rest / seconds);
      rest %= seconds;
      return count > 0 ? [`${count} ${unit}`] : [];
    })
    .join(' ');
}
