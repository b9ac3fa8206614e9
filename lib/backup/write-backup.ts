import { createHash } from 'node:crypto';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import {
  MIGRATION_LOCK,
  type Migration,
  pendingMigrations,
  readMigrations,
  withConnection,
} from '@/lib/platform/db/migrate';
import { AppError } from '@/lib/platform/errors';
import manifest from '@/package.json';
import { copyTarget, findTables, namesMadeBy, readKeyCheck, SESSION_SETTINGS } from './catalogue';
import {
  type Contents,
  countLines,
  END_OF_ROWS,
  FORMAT,
  FORMAT_VERSION,
  type Header,
  type Table,
} from './format';
import { keyThatOpens } from './keys';

/** These describe running processes, which a restored database has none of. */
const LEFT_OUT = ['process_heartbeats', 'locks', '_prisma_migrations'];

const FIND_SEQUENCES = `
  SELECT s.relname AS name, pg_sequence_last_value(s.oid)::text AS value
  FROM pg_class s JOIN pg_depend d ON d.classid = 'pg_class'::regclass AND d.objid = s.oid JOIN pg_class t ON t.oid = d.refobjid
  WHERE s.relkind = 'S' AND s.relnamespace = current_schema()::regnamespace AND t.relname = ANY($1)`;

export interface BackupOptions {
  migrationsFolder: string;
  /** The keys at hand, of which one must be the database's. */
  keys: (string | undefined)[];
  includeKey?: boolean;
  now: Date;
  signal?: AbortSignal;
}

interface Snapshot {
  migrations: Migration[];
  tables: Table[];
  /** Tables in the same schema that are not Tocsin's. */
  foreignTables: string[];
}

/** Migrations wait only until the tables are locked, so that Tocsin can restart during a long backup. */
async function beginSnapshot(client: pg.Client, folder: string): Promise<Snapshot> {
  await client.query(SESSION_SETTINGS);
  await client.query('SELECT pg_advisory_lock_shared($1)', [MIGRATION_LOCK]);
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const pending = (await pendingMigrations(client, folder)).map(({ name }) => name);
  const migrations = (await readMigrations(folder)).filter(({ name }) => !pending.includes(name));
  const own = namesMadeBy(migrations);
  const found = (await findTables(client)).filter(({ table }) => !LEFT_OUT.includes(table));
  const tables = found.filter(({ table }) => own.has(table));
  for (const { table } of tables)
    await client.query(`LOCK ${client.escapeIdentifier(table)} IN ACCESS SHARE MODE`);
  await client.query('SELECT pg_advisory_unlock_shared($1)', [MIGRATION_LOCK]);
  return {
    migrations,
    tables,
    foreignTables: found.map(({ table }) => table).filter((table) => !own.has(table)),
  };
}

async function makeHeader(
  client: pg.Client,
  { migrations }: Snapshot,
  options: BackupOptions,
): Promise<Header> {
  const keyCheck = migrations.length > 0 && (await readKeyCheck(client));
  if (!keyCheck)
    throw new AppError('not-found', 'Tocsin has never run on this database, so there is nothing to back up.');
  const key = keyThatOpens(keyCheck, options.keys);
  if (!key) {
    throw new AppError(
      'invalid',
      'The secret key is not the one that this database was encrypted with, so it would not open the backup either: run this with the settings that Tocsin runs with.',
    );
  }
  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    tocsinVersion: manifest.version,
    createdAt: options.now.toISOString(),
    migrations: migrations.map(({ name, checksum }) => ({ name, checksum })),
    keyCheck,
    secretKey: options.includeKey ? key : undefined,
  };
}

function jsonLine(value: object): string {
  return `${JSON.stringify(value)}\n`;
}

/** Fills in `contents` as it goes. */
async function* body(
  client: pg.Client,
  tables: Table[],
  contents: Contents,
): AsyncGenerator<string | Buffer> {
  yield jsonLine(contents.header);
  for (const table of tables) {
    yield jsonLine(table);
    let count = 0;
    for await (const rows of client.query(copyTo(`COPY ${copyTarget(client, table)} TO STDOUT`))) {
      count += countLines(rows as Buffer);
      yield rows as Buffer;
    }
    contents.rows[table.table] = count;
    yield END_OF_ROWS;
  }
  // Sequences lie outside the snapshot. Read last, they are past every row.
  const found = await client.query<{ name: string; value: string | null }>(FIND_SEQUENCES, [
    tables.map(({ table }) => table),
  ]);
  for (const { name, value } of found.rows) if (value !== null) contents.sequences[name] = value;
  yield jsonLine({ sequences: contents.sequences });
}

async function* withTrailer(parts: AsyncIterable<string | Buffer>): AsyncGenerator<string | Buffer> {
  const hash = createHash('sha256');
  for await (const part of parts) {
    hash.update(part);
    yield part;
  }
  yield jsonLine({ sha256: hash.digest('hex') });
}

/** Streams one snapshot of the database, at whatever migration it has reached. It holds up no other work. */
export function writeBackup(
  databaseUrl: string,
  output: Writable,
  options: BackupOptions,
): Promise<Contents & Pick<Snapshot, 'foreignTables'>> {
  return withConnection(databaseUrl, async (client) => {
    const snapshot = await beginSnapshot(client, options.migrationsFolder);
    const contents: Contents = {
      header: await makeHeader(client, snapshot, options),
      rows: {},
      sequences: {},
    };
    // The fastest level: history compresses well at any, and the machine is also paging people.
    const gzip = createGzip({ level: 1, chunkSize: 64 * 1024 });
    await pipeline(withTrailer(body(client, snapshot.tables, contents)), gzip, output, {
      signal: options.signal,
    });
    return { ...contents, foreignTables: snapshot.foreignTables };
  });
}
