import type { Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';

const UNPACKERS: Record<string, () => Transform> = {
  gzip: createUnzip,
  deflate: createUnzip,
  br: createBrotliDecompress,
};

/** As much as can be read, since the body may have been cut short. */
function unpack(packed: Buffer, unpacker: Transform, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  return new Promise((resolve) => {
    unpacker
      .on('data', (chunk: Buffer) => {
        chunks.push(chunk);
        if ((size += chunk.length) >= mostBytes) unpacker.destroy();
      })
      .on('error', () => undefined)
      .once('close', () => resolve(Buffer.concat(chunks)))
      .end(packed);
  });
}

function decode(bytes: Buffer, contentType = ''): string {
  const declared = /charset\s*=\s*["']?([\w-]+)/i;
  const inPage = /<meta[^>]*>/gi;
  const charset = declared.exec([contentType, bytes.toString('latin1', 0, 1024).match(inPage)].join())?.[1];
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return bytes.toString();
  }
}

/** A body as a browser would read it. Object stores send a file compressed whether or not that was asked for. */
export async function pageText(
  body: Buffer,
  headers: Record<string, string>,
  mostBytes: number,
): Promise<{ text: string; isTooLong: boolean }> {
  const coding = headers['content-encoding']?.trim().toLowerCase() ?? '';
  const unpacker = mostBytes > 0 && Object.hasOwn(UNPACKERS, coding) ? UNPACKERS[coding]?.() : undefined;
  const bytes = unpacker ? await unpack(body, unpacker, mostBytes + 1) : body;
  const isTooLong = Math.max(body.length, bytes.length) > mostBytes;
  return { text: decode(bytes.subarray(0, mostBytes), headers['content-type']), isTooLong };
}
