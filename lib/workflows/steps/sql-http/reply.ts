import { decodeText } from '@/lib/platform/decode-text';
import type { HttpReply } from '@/lib/platform/network/types';
import { storableText } from '@/lib/platform/text';
import { MOST_FILE_BYTES, safeFileName, writeFile } from '../files';
import type { SystemVariables } from '../sql/lookup';
import type { REPLY_VARIABLES } from '../sql/names';
import { type StepContext, StepError } from '../step';

export interface Reply extends Omit<HttpReply, 'text' | 'bytes'> {
  /** Its text, or else its file's id. */
  body: string;
  isFile: boolean;
}

const TEXT_TYPE =
  /^($|text\/|application\/([\w.-]+\+)?(json|x-ndjson|xml|javascript|yaml|x-www-form-urlencoded)\b)/i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function nameOf(disposition: string, url: string): string {
  const extended = /filename\*=utf-8'[^']*'([^;]+)/i.exec(disposition)?.[1];
  const [, quoted, bare] = /filename=(?:"([^"]*)"|([^;]+))/i.exec(disposition) ?? [];
  return extended
    ? decoded(extended)
    : (quoted ?? bare ?? decoded(new URL(url).pathname.split('/').at(-1) ?? ''));
}

/** A download, and anything that is not text, becomes a file of the run. */
export async function takeReply(
  step: StepContext,
  url: string,
  { status, headers, bytes }: HttpReply,
): Promise<Reply> {
  if (!bytes) {
    const limit = `${MOST_FILE_BYTES / 1e6} MB`;
    throw new StepError(
      `The reply from ${new URL(url).host} broke off, ran out of time, or is over ${limit}.`,
    );
  }
  const { 'content-type': type = '', 'content-disposition': disposition = '' } = headers;
  const isFile = bytes.length > 0 && (/^\s*attachment/i.test(disposition) || !TEXT_TYPE.test(type));
  if (!isFile) return { status, headers, isFile, body: storableText(decodeText(bytes, type)) };
  const name = safeFileName(step.mask(nameOf(disposition, url)).replaceAll('*', '_')) || 'download';
  const contentType = /^[\w.+-]+\/[\w.+-]+/.exec(type)?.[0] ?? 'application/octet-stream';
  return { status, headers, isFile, body: (await writeFile(step, { name, contentType }, [bytes])).fileId };
}

export function replyVariables({ status, headers, body }: Reply): SystemVariables<typeof REPLY_VARIABLES> {
  return {
    '@@HTTPResponseCode': () => String(status),
    '@@HTTPResponseBody': () => body,
    '@@GetHTTPResponseHeader()': (name) =>
      name ? (new Map(Object.entries(headers)).get(name.toLowerCase()) ?? null) : JSON.stringify(headers),
  };
}
