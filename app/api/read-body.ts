import { AppError, messageOf } from '@/lib/platform/errors';
import { decodeText } from '@/lib/platform/decode-text';

const MAX_BODY_BYTES = 5 * 1024 * 1024;

function tooLarge(): AppError {
  return new AppError('too-large', 'The request body is over the limit of 5 MiB.');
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

/** The body's bytes, refused as soon as they are known to pass the limit. */
export async function readBytes(request: Request): Promise<Uint8Array> {
  const declared = request.headers.get('content-length');
  if (Number(declared) > MAX_BODY_BYTES) throw tooLarge();
  if (declared !== null) return new Uint8Array(await request.arrayBuffer());
  return request.body ? readStream(request.body) : new Uint8Array();
}

/** JSON under any content type. An empty body is `{}`, as routes that need none are often posted without. */
export async function readJson(request: Request): Promise<unknown> {
  const encoding = request.headers.get('content-encoding') ?? 'identity';
  if (encoding !== 'identity')
    throw new AppError('unreadable', `A body with Content-Encoding ${encoding} cannot be read.`);
  const text = decodeText(await readBytes(request), request.headers.get('content-type')).trim();
  try {
    return text ? (JSON.parse(text) as unknown) : {};
  } catch (error) {
    // V8 quotes the text round a bad token, which may be a secret.
    const reason = messageOf(error).replace(/, (\.\.\.)?".*$/s, '');
    throw new AppError('unreadable', `The request body is not valid JSON: ${reason}.`);
  }
}
