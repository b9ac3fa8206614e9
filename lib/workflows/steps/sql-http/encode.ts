import { parseJsonOrUndefined } from '@/lib/platform/json';
import type { HttpRequest } from '@/lib/platform/network/types';
import { MOST_FILE_BYTES, readFile } from '../files';
import type { StepContext } from '../step';
import { requestFault, type WrittenRequest } from './parse';

interface Payload {
  type: string;
  body: string | Uint8Array;
}

async function multipart(step: StepContext, { fields, files }: WrittenRequest): Promise<Payload> {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  let bytes = 0;
  for (const [name, id] of files) {
    const file = await readFile(step, id.toLowerCase());
    if (!file) throw requestFault(`the file ${name} must be the id of a file that this run produced.`);
    if ((bytes += file.size) > MOST_FILE_BYTES)
      throw requestFault(`its files are over ${MOST_FILE_BYTES / 1e6} MB together.`);
    form.append(name, file);
  }
  const encoded = new Response(form);
  return {
    type: encoded.headers.get('content-type') ?? '',
    body: new Uint8Array(await encoded.arrayBuffer()),
  };
}

async function payloadOf(step: StepContext, written: WrittenRequest): Promise<Payload> {
  const { body, fields, files } = written;
  if (files.length > 0) return multipart(step, written);
  if (body === undefined)
    return { type: 'application/x-www-form-urlencoded', body: new URLSearchParams(fields).toString() };
  return {
    type: parseJsonOrUndefined(body) === undefined ? 'text/plain; charset=utf-8' : 'application/json',
    body,
  };
}

/** A GET carries its fields in the query. The rest of the URL stays as it was written. */
export function urlOf({ url, method, fields }: WrittenRequest): string {
  const [address = ''] = url.split('#');
  if (method === 'POST' || fields.length === 0) return address;
  const query = fields.map((pair) => pair.map((part) => encodeURIComponent(part)).join('=')).join('&');
  return `${address}${address.includes('?') ? '&' : '?'}${query}`;
}

export async function encodeRequest(step: StepContext, written: WrittenRequest): Promise<HttpRequest> {
  const headers = new Map<string, string>();
  for (const [given, value] of written.headers) {
    const name = given.toLowerCase();
    const earlier = headers.get(name);
    headers.set(name, earlier === undefined ? value : `${earlier}${name === 'cookie' ? ';' : ','} ${value}`);
  }
  const payload = written.method === 'POST' ? await payloadOf(step, written) : undefined;
  // A multipart body cannot be read without the boundary in its own type.
  if (payload && (written.files.length > 0 || !headers.has('content-type')))
    headers.set('content-type', payload.type);
  return {
    method: written.method,
    url: urlOf(written),
    headers: Object.fromEntries(headers),
    body: payload?.body,
  };
}
