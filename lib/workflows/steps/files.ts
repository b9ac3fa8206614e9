import type { Attachment } from '@/lib/events/enclosures';
import { isId, newId } from '@/lib/platform/ids';
import { cutText, oneLine } from '@/lib/platform/text';
import { type StepContext, StepError } from './step';

export const MOST_FILE_BYTES = 25_000_000;
const CHUNK_BYTES = 256 * 1024;

const ADD_CHUNK = `INSERT INTO run_file_chunks (file_id, position, data) VALUES ($1, $2, $3)`;

/** A name that every system can save a file under. */
export function safeFileName(text: string): string {
  const name = oneLine(text.toWellFormed().replace(/[\\/:*?"<>|\p{Cf}]/gu, ' '));
  return cutText(name, 120).replace(/^[. ]+|[. ]+$/g, '');
}

/** Stores a file with the run, a chunk at a time. */
export async function writeFile(
  step: StepContext,
  { name, contentType }: Pick<Attachment, 'name' | 'contentType'>,
  pieces: AsyncIterable<Buffer> | Buffer[],
): Promise<Attachment> {
  const { db, sql, workspaceId, stepId } = step;
  const id = newId();
  await db.runFile.create({
    data: { id, workspaceId, runId: step.run.id, stepId, name, contentType, createdAt: step.clock.now() },
  });
  const chunk = Buffer.alloc(CHUNK_BYTES);
  let [bytes, filled, position] = [0, 0, 0];
  const flush = async (): Promise<void> => {
    step.signal.throwIfAborted();
    await sql.execute(ADD_CHUNK, [id, position++, chunk.subarray(0, filled)]);
    filled = 0;
  };
  try {
    for await (const piece of pieces) {
      bytes += piece.length;
      if (bytes > MOST_FILE_BYTES)
        throw new StepError(`${name} is over the limit of ${MOST_FILE_BYTES / 1e6} MB for a file.`, {
          permanent: true,
        });
      for (let at = 0; at < piece.length;) {
        const copied = piece.copy(chunk, filled, at);
        [at, filled] = [at + copied, filled + copied];
        if (filled === CHUNK_BYTES) await flush();
      }
    }
    if (filled > 0) await flush();
    await db.runFile.update({ where: { id }, data: { bytes } });
  } catch (error) {
    await db.runFile.deleteMany({ where: { id } });
    throw error;
  }
  return { fileId: id, name, contentType, bytes };
}

/** Only one that this run produced. */
export async function readFile({ db, run }: StepContext, id: string): Promise<File | undefined> {
  const where = { id, runId: run.id, bytes: { not: null } };
  const file =
    isId(id) &&
    (await db.runFile.findFirst({ where, include: { chunks: { orderBy: { position: 'asc' } } } }));
  if (!file) return undefined;
  return new File(
    file.chunks.map(({ data }) => data),
    file.name,
    { type: file.contentType },
  );
}

/** Those that an earlier attempt at this step left. */
export async function discardFiles({ db, run, stepId }: StepContext): Promise<void> {
  await db.runFile.deleteMany({ where: { runId: run.id, stepId } });
}
