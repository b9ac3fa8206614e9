import type { Context } from '@/lib/access/context';
import { notFound } from '@/lib/platform/errors';
import type { RunFileView } from '../schema';
import { getRun } from './read';

const NEXT_CHUNK = `SELECT position, data FROM run_file_chunks WHERE file_id = $1 AND position > $2 ORDER BY position LIMIT 1`;

/** Its content is read a chunk at a time, as the caller takes it. */
export async function openRunFile(
  context: Context,
  runId: string,
  fileId: string,
): Promise<RunFileView & { content: ReadableStream<Uint8Array> }> {
  const file = (await getRun(context, runId)).files.find(({ id }) => id === fileId.toLowerCase());
  if (!file) throw notFound('file');
  let after = -1;
  const content = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const [chunk] = await context.sql.query<{ position: number; data: Buffer }>(NEXT_CHUNK, [
        file.id,
        after,
      ]);
      if (!chunk) return controller.close();
      after = chunk.position;
      controller.enqueue(chunk.data);
    },
  });
  return { ...file, content };
}
