import pLimit from 'p-limit';
import { SendFailure } from '@/lib/channels/kinds/outcome';
import type { AttachedFile } from '@/lib/channels/kinds/types';
import type { Attachment } from '@/lib/events/enclosures';
import type { Runtime } from '@/lib/platform/runtime';

const LARGE_BYTES = 1024 * 1024;
const LARGE_SENDS_AT_ONCE = 2;

const READ_CHUNK = `
  SELECT c.position, c.data FROM run_file_chunks c JOIN run_files f ON f.id = c.file_id
  WHERE f.id = $1 AND f.workspace_id = $2 AND c.position > $3 ORDER BY c.position LIMIT 1`;

async function readFile(
  { sql }: Runtime,
  workspaceId: string,
  attachment: Attachment,
): Promise<AttachedFile> {
  const { fileId, name, contentType, bytes } = attachment;
  const content = Buffer.alloc(bytes);
  for (let [filled, after] = [0, -1]; filled < bytes;) {
    const [chunk] = await sql.query<{ position: number; data: Buffer }>(READ_CHUNK, [
      fileId,
      workspaceId,
      after,
    ]);
    if (!chunk) {
      throw new SendFailure({
        ok: false,
        class: 'message',
        code: 'attachment_gone',
        cause: `The attachment ${name} was deleted with its run.`,
        fix: 'Run the workflow again.',
      });
    }
    filled += chunk.data.copy(content, filled);
    after = chunk.position;
  }
  return { name, contentType, content };
}

/** A file is in memory while it is sent, so large ones take turns. Messages without any never wait here. */
export function withAttachments<Result>(
  runtime: Runtime,
  workspaceId: string,
  attachments: Attachment[],
  send: (files: AttachedFile[]) => Promise<Result>,
): Promise<Result> {
  const readAndSend = async (): Promise<Result> =>
    send(await Promise.all(attachments.map((each) => readFile(runtime, workspaceId, each))));
  if (attachments.reduce((sum, { bytes }) => sum + bytes, 0) < LARGE_BYTES) return readAndSend();
  return runtime.shared('large-sends', () => pLimit(LARGE_SENDS_AT_ONCE))(readAndSend);
}
