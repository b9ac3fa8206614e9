import { validateHeaderName, validateHeaderValue } from 'node:http';
import { StepError } from '../step';

export type Pair = [name: string, value: string];

/** A request as a script wrote it. */
export interface WrittenRequest {
  url: string;
  method: 'GET' | 'POST';
  headers: Pair[];
  fields: Pair[];
  /** Each value is a file's id. */
  files: Pair[];
  body?: string;
}

const LINE = /([^:\r\n]*)(?::[ \t]*([^\r\n]*))?/y;
const QUOTED_FIELD = /field[ \t]*:([^=\r\n]*)=[ \t]*"/iy;
const BLANK = /\s*/y;
const REST_OF_LINE = /[ \t]*(?:[\r\n]|$)/y;
/** These follow from the body and the connection. */
const OWN_HEADERS = /^(content-length|transfer-encoding|connection|keep-alive|upgrade|expect)$/i;

/** No message quotes a value, which may hold a secret. */
export function requestFault(message: string): StepError {
  return new StepError(`_http_request_: ${message}`, { permanent: true });
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where the quote that closes a value is, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function pairOf(value: string, type: string, fault: (message: string) => Error): Pair {
  const at = value.indexOf('=');
  if (at <= 0) throw fault(`must be written as ${type} : Name=Value.`);
  return [value.slice(0, at).trim(), value.slice(at + 1).trim()];
}

function checkHeader([name, value]: Pair, fault: (message: string) => Error): Pair {
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value);
  } catch {
    throw fault('has a character that a header cannot carry. Write it as header : Name=Value.');
  }
  if (OWN_HEADERS.test(name)) throw fault(`sets ${name}, which Tocsin sets itself.`);
  return [name, value];
}

function finish(
  lines: Partial<WrittenRequest> & Pick<WrittenRequest, 'headers' | 'fields' | 'files'>,
): WrittenRequest {
  const { url, method = 'GET', fields, files, body } = lines;
  if (!url) throw requestFault('there is no url line.');
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw requestFault('the url must be an https:// or http:// address.');
  if (body !== undefined && fields.length + files.length > 0)
    throw requestFault('a _body_ column cannot go with field or file lines.');
  if (method === 'GET' && (body !== undefined || files.length > 0))
    throw requestFault(
      `${files.length > 0 ? 'a file line' : 'a _body_ column'} needs the line method : post.`,
    );
  return { ...lines, url, method };
}

/** Reads the `type : value` lines of an `_http_request_` column. */
export function parseRequest(text: string, body?: string): WrittenRequest {
  const request: Parameters<typeof finish>[0] = { headers: [], fields: [], files: [], body };
  for (let at = 0; (at += matchAt(BLANK, text, at)?.[0].length ?? 0) < text.length;) {
    const start = at;
    const fault = (message: string): Error =>
      requestFault(`line ${text.slice(0, start).split(/\r\n?|\n/).length} ${message}`);

    const [opening, quotedName = ''] = matchAt(QUOTED_FIELD, text, at) ?? [];
    if (opening) {
      const end = closingQuote(text, at + opening.length);
      if (end < 0 || !matchAt(REST_OF_LINE, text, end + 1))
        throw fault('has a quoted value that does not end with its line. Write "" for a quote within it.');
      const [name] = pairOf(`${quotedName.trim()}=`, 'field', fault);
      request.fields.push([name, text.slice(at + opening.length, end).replaceAll('""', '"')]);
      at = end + 1;
      continue;
    }

    const [line = '', written = '', rest] = matchAt(LINE, text, at) ?? [];
    const [type, value] = [rest === undefined ? '' : written.trim().toLowerCase(), rest?.trim() ?? ''];
    at += line.length;
    if ((type === 'url' || type === 'method') && type in request) throw fault(`is a second ${type} line.`);
    if (type === 'url') request.url = value;
    else if (type === 'header') request.headers.push(checkHeader(pairOf(value, type, fault), fault));
    else if (type === 'field') request.fields.push(pairOf(value, type, fault));
    else if (type === 'file') request.files.push(pairOf(value, type, fault));
    else if (type !== 'method')
      throw fault('must start with url, method, header, field or file, and a colon.');
    else if (/^(get|post)$/i.test(value)) request.method = value.toUpperCase() as WrittenRequest['method'];
    else throw fault('must give get or post as the method.');
  }
  return finish(request);
}
