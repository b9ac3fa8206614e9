import { decodeText } from '@/lib/platform/decode-text';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import { jsonFault, refuseDeepNesting } from '@/lib/platform/parse-json';
import { parseExactJson } from './kinds/exact-json';

type FormField = [name: string, value: string];

const MOST_FIELDS = 1000;
const PERCENT = 0x25;
const WRAPPERS = ['payload', 'data'];
const JSON_START = /^\s*[{[]/;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/gs;

function isJson(text: string): boolean {
  return parseJsonOrUndefined(text) !== undefined;
}

/** A form is the JSON in its `payload` or `data` field, or else an object of its fields. */
function formAsJson(fields: FormField[]): string {
  const wrapped = fields.find(([name, value]) => WRAPPERS.includes(name) && JSON_START.test(value));
  if (wrapped && (fields.length === 1 || wrapped[0] === 'payload')) return wrapped[1].trim();
  // Joined as text, so that the long numbers of JSON within a field stay exact.
  const members = fields.map(
    ([name, value]) =>
      `${JSON.stringify(name)}:${value.startsWith('{') && isJson(value) ? value : JSON.stringify(value)}`,
  );
  return `{${members.join(',')}}`;
}

function hexValue(code = 0): number {
  return parseInt(String.fromCharCode(code), 16);
}

function percentDecoded(part: string): Uint8Array {
  const bytes = Buffer.from(part);
  let length = 0;
  for (let at = 0; at < bytes.length; at += 1) {
    const byte = bytes[at] ?? 0;
    const escaped = byte === PERCENT ? hexValue(bytes[at + 1]) * 16 + hexValue(bytes[at + 2]) : NaN;
    bytes[length++] = escaped >= 0 ? escaped : byte;
    if (escaped >= 0) at += 2;
  }
  return bytes.subarray(0, length);
}

/** Not `URLSearchParams`, which takes every escape for UTF-8. */
function urlEncodedFields(text: string, contentType: string): FormField[] {
  const decode = (part: string): string => {
    const spaced = part.replaceAll('+', ' ');
    return spaced.includes('%') ? decodeText(percentDecoded(spaced), contentType) : spaced;
  };
  return text
    .split('&', MOST_FIELDS)
    .filter(Boolean)
    .map((pair) => {
      const at = pair.includes('=') ? pair.indexOf('=') : pair.length;
      return [decode(pair.slice(0, at)), decode(pair.slice(at + 1))];
    });
}

/** Attached files are left out, unless one is the payload itself. */
async function multipartFields(bytes: Uint8Array, contentType: string): Promise<FormField[] | undefined> {
  const form = await new Response(Buffer.from(bytes), { headers: { 'content-type': contentType } })
    .formData()
    .catch(() => undefined);
  if (!form) return undefined;
  const fields: FormField[] = [];
  for (const [name, value] of [...form].slice(0, MOST_FIELDS)) {
    if (typeof value === 'string') fields.push([name, value]);
    else if (WRAPPERS.includes(name))
      fields.push([name, decodeText(new Uint8Array(await value.arrayBuffer()), value.type)]);
  }
  return fields;
}

export function queryText(query: string): string {
  return query ? formAsJson(urlEncodedFields(query, '')) : '';
}

/** A body as the text that is read, logged and replayed. Its shape counts for more than its content type. */
export async function bodyText(bytes: Uint8Array, contentType: string): Promise<string> {
  const parts = /^multipart\/form-data/i.test(contentType) && (await multipartFields(bytes, contentType));
  if (parts) return formAsJson(parts);
  const text = decodeText(bytes, contentType).trim();
  const [, wrapped] = /^(?:payload|data)=(.*)/s.exec(text) ?? [];
  // As `curl -d 'payload={…}'` sends it, with any & and + unescaped.
  if (wrapped && JSON_START.test(wrapped) && isJson(wrapped)) return wrapped;
  const isForm = wrapped !== undefined || (/urlencoded/i.test(contentType) && /^[^\s{["<=]+=/.test(text));
  return isForm ? formAsJson(urlEncodedFields(text, contentType)) : text;
}

/** Senders that fill in a template put line breaks into its strings as they are. */
function escapeLineBreaks(text: string): string {
  return text.replace(JSON_STRING, (string) =>
    string.replaceAll('\n', '\\n').replaceAll('\r', '\\r').replaceAll('\t', '\\t'),
  );
}

function parseTolerantly(text: string): unknown {
  try {
    return parseExactJson(text);
  } catch (error) {
    const mended = escapeLineBreaks(text);
    if (!isJson(mended)) throw error;
    return parseExactJson(mended);
  }
}

export type ParsedText = { body: unknown; fault?: undefined } | { body?: undefined; fault: string };

/** Throws only for text that is nested too deeply. */
export function parseText(text: string): ParsedText {
  refuseDeepNesting(text);
  try {
    const body = parseTolerantly(text);
    // PowerShell's ConvertTo-Json, given text that is JSON already, quotes it.
    return typeof body === 'string' && JSON_START.test(body) ? parseText(body) : { body };
  } catch (error) {
    return { fault: jsonFault(error) };
  }
}
