import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { decodeText } from '@/lib/platform/decode-text';
import { AppError, codeOf } from '@/lib/platform/errors';
import { jsonFault, refuseDeepNesting } from '@/lib/platform/parse-json';

const MAX_BODY_BYTES = 5 * 1024 * 1024;
const MOST_ENCODINGS = 2;

const gunzip = promisify(zlib.gunzip);
const inflate = promisify(zlib.inflate);
const inflateRaw = promisify(zlib.inflateRaw);
const unbrotli = promisify(zlib.brotliDecompress);

function tooLarge(when = ''): AppError {
  return new AppError('too-large', `The request body is over the limit of 5 MiB${when}.`);
}

async function readStream(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Not cancelled on refusal: that would close the connection before the answer is written.
  const reader = stream.getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MAX_BODY_BYTES) throw tooLarge();
    chunks.push(part.value);
  }
  return Buffer.concat(chunks);
}

async function readAsSent(request: Request): Promise<Uint8Array> {
  const declared = request.headers.get('content-length');
  if (Number(declared) > MAX_BODY_BYTES) throw tooLarge();
  if (declared !== null) return new Uint8Array(await request.arrayBuffer());
  return request.body ? readStream(request.body) : new Uint8Array();
}

function isGzip([first, second]: Uint8Array): boolean {
  return first === 0x1f && second === 0x8b;
}

/** Some clients send `deflate` without the zlib header that it should have. */
function hasZlibHeader([first = 0, second = 0]: Uint8Array): boolean {
  return first % 16 === 8 && (first * 256 + second) % 31 === 0;
}

/** Stops at the limit, so a small body that unpacks to gigabytes costs no more than a large one. */
async function unpack(bytes: Uint8Array, encoding: string): Promise<Uint8Array> {
  const options = { maxOutputLength: MAX_BODY_BYTES };
  try {
    // A proxy may unpack a body and leave the header.
    if (/^(x-)?gzip$/.test(encoding)) return isGzip(bytes) ? await gunzip(bytes, options) : bytes;
    if (encoding === 'deflate') return await (hasZlibHeader(bytes) ? inflate : inflateRaw)(bytes, options);
    if (encoding === 'br') return await unbrotli(bytes, options);
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(' once it is decompressed');
    throw new AppError(
      'unreadable',
      `The request body is not valid ${encoding}. It may have been cut short.`,
    );
  }
  throw new AppError(
    'unreadable',
    `A body with Content-Encoding ${encoding} cannot be read. Use gzip, deflate or br.`,
  );
}

function encodingsOf({ headers }: Request, sent: Uint8Array): string[] {
  // Some senders name a character set here.
  const named = (
    headers
      .get('content-encoding')
      ?.toLowerCase()
      .split(/[\s,]+/) ?? []
  ).filter((name) => !/^(identity|utf-?8|)$/.test(name));
  if (named.length > MOST_ENCODINGS)
    throw new AppError('unreadable', `A body may be compressed at most ${MOST_ENCODINGS} times over.`);
  return named.length === 0 && isGzip(sent) ? ['gzip'] : named;
}

/** The body as it was sent and once decompressed, refused as soon as either is known to pass the limit. */
export async function readBody(request: Request): Promise<{ sent: Uint8Array; bytes: Uint8Array }> {
  const sent = await readAsSent(request);
  let bytes = sent;
  if (sent.length > 0)
    for (const encoding of encodingsOf(request, sent).reverse()) bytes = await unpack(bytes, encoding);
  return { sent, bytes };
}

export async function readBytes(request: Request): Promise<Uint8Array> {
  return (await readBody(request)).bytes;
}

/** JSON under any content type. An empty body is `{}`, as routes that need none are often posted without. */
export async function readJson(request: Request): Promise<unknown> {
  const text = decodeText(await readBytes(request), request.headers.get('content-type')).trim();
  refuseDeepNesting(text);
  try {
    return text ? (JSON.parse(text) as unknown) : {};
  } catch (error) {
    throw new AppError('unreadable', jsonFault(error));
  }
}
