const utf8 = new TextDecoder('utf-8', { fatal: true });

/** UTF-16 shows by its byte-order mark, or by the zero byte beside an ASCII first character. */
function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

function declaredDecoder(contentType: string | null | undefined): TextDecoder | undefined {
  const label = /charset\s*=\s*"?([\w.:-]+)/i.exec(contentType ?? '')?.[1];
  if (!label || /^utf-?8$/i.test(label)) return undefined;
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

/** Streamed, as Node's shortcut for whole Windows-1252 texts reads them as Latin-1 and loses € and curly quotes. */
function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** UTF-8 that was cut inside a character still has more whole ones than broken ones, and loses only those. */
function damagedUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  const foreign = text.replace(/\p{ASCII}+/gu, '');
  return foreign.replaceAll('\uFFFD', '').length * 2 > foreign.length ? text : undefined;
}

/**
 * Bytes as people's tools save them: what they mark wins, then what the sender declares, then UTF-8.
 * Anything else is read as Windows-1252, which PowerShell and Excel write without saying so.
 */
export function decodeText(bytes: Uint8Array, contentType?: string | null): string {
  const marked = markedEncoding(bytes);
  const decoder = marked ? new TextDecoder(marked) : declaredDecoder(contentType);
  if (decoder) return decodeWith(decoder, bytes);
  try {
    return utf8.decode(bytes);
  } catch {
    return damagedUtf8(bytes) ?? decodeWith(new TextDecoder('windows-1252'), bytes);
  }
}
