import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { z } from 'zod';
import type { Migration } from '@/lib/platform/db/migrate';
import { AppError } from '@/lib/platform/errors';
import manifest from '@/package.json';
import { BackupStream, damaged } from './backup-stream';
import {
  type Contents,
  countLines,
  FORMAT,
  FORMAT_VERSION,
  type Header,
  headerSchema,
  sequencesSchema,
  type Table,
  tableSchema,
  trailerSchema,
} from './format';

/** Reads a backup's bytes from the start, each time that it is called. */
export type OpenBackup = () => Readable;
/** Must read the rows to their end. */
type OnTable = (table: Table, rows: AsyncIterable<Buffer>) => Promise<void>;

const GZIP_MAGIC = 0x1f;

function expectLine<Schema extends z.ZodType>(schema: Schema, line: unknown): z.output<Schema> {
  const { data } = schema.safeParse(line);
  if (data === undefined) throw damaged('a line is not what the format has there');
  return data;
}

function madeByNewer(version: unknown): AppError {
  return new AppError(
    'conflict',
    `This backup was made by a newer Tocsin (${String(version)}) than this one (${manifest.version}): restore it with that version or a later one.`,
  );
}

async function readHeader(stream: BackupStream): Promise<Header> {
  if (!(await stream.startsWith(`{"format":"${FORMAT}",`)))
    throw new AppError('unreadable', 'This is not a backup made by `tocsin backup`.');
  const line = (await stream.jsonLine()) as Record<string, unknown>;
  if (Number(line.formatVersion) > FORMAT_VERSION) throw madeByNewer(line.tocsinVersion);
  return expectLine(headerSchema, line);
}

async function readParts(stream: BackupStream, onTable: OnTable): Promise<Contents> {
  const header = await readHeader(stream);
  const rows: Contents['rows'] = {};
  while (await stream.startsWith('{"table":')) {
    const table = expectLine(tableSchema, await stream.jsonLine());
    let count = 0;
    const counted = async function* (): AsyncGenerator<Buffer> {
      for await (const chunk of stream.rows()) {
        count += countLines(chunk);
        yield chunk;
      }
    };
    await onTable(table, counted());
    rows[table.table] = count;
  }
  const { sequences } = expectLine(sequencesSchema, await stream.jsonLine());
  const { sha256 } = stream;
  if (expectLine(trailerSchema, await stream.jsonLine()).sha256 !== sha256)
    throw damaged('its checksum does not match');
  if (!(await stream.isAtEnd())) throw damaged('something follows its end');
  return { header, rows, sequences };
}

/** Browsers and object stores sometimes decompress a download. */
async function isCompressed(open: OpenBackup): Promise<boolean> {
  for await (const chunk of open()) return (chunk as Buffer)[0] === GZIP_MAGIC;
  return false;
}

async function skipRows(_: Table, rows: AsyncIterable<Buffer>): Promise<void> {
  const chunks = rows[Symbol.asyncIterator]();
  while (!(await chunks.next()).done);
}

/** Reads a backup to its last byte. It resolves only if all of it is as it was written. */
export async function readBackup(open: OpenBackup, onTable: OnTable = skipRows): Promise<Contents> {
  // A failure of either part reaches the reader through the last.
  const input = (await isCompressed(open))
    ? pipeline(open(), createGunzip({ chunkSize: 64 * 1024 }), () => undefined)
    : open();
  try {
    return await readParts(new BackupStream(input[Symbol.asyncIterator]() as AsyncIterator<Buffer>), onTable);
  } finally {
    input.destroy();
  }
}

/** The migrations that a backup was made at, and those that this version has added since. */
export function splitMigrations(header: Header, known: Migration[]): [made: Migration[], since: Migration[]] {
  for (const { name, checksum } of header.migrations) {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) throw madeByNewer(`${header.tocsinVersion}, with migration ${name}`);
    if (migration.checksum !== checksum) {
      throw new AppError(
        'conflict',
        `Migration ${name} is not the one that this backup was made at: restore it with the Tocsin that made it (${header.tocsinVersion}).`,
      );
    }
  }
  const isMade = ({ name }: Migration): boolean => header.migrations.some((made) => made.name === name);
  return [known.filter(isMade), known.filter((migration) => !isMade(migration))];
}
