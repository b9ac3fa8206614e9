import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { assertSchemaCompatibility, LATEST_SCHEMA_VERSION, runMigrations } from 'bullmq';
import pg from 'pg';
import { SECOND } from '../clock';
import { codeOf, messageOf } from '../errors';
import { StartupError } from '../settings';

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

const OLDEST_POSTGRES = 14;
// The lock and the table are Prisma's own, so its CLI can work on the same database.
export const MIGRATION_LOCK = 72_707_369;
const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;
const RECORD = `
  INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES ($1, $2, $3, clock_timestamp(), 1)`;

export async function readMigrations(folder: string): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  return Promise.all(
    names.sort().map(async (name) => {
      // Git on Windows may change line endings, which is not an edit.
      const sql = (await readFile(path.join(folder, name, 'migration.sql'), 'utf8')).replaceAll('\r\n', '\n');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    }),
  );
}

async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ major: number; encoding: string }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding`,
  );
  const { major = 0, encoding } = rows[0] ?? {};
  if (major < OLDEST_POSTGRES) {
    throw new StartupError(`Tocsin needs PostgreSQL ${OLDEST_POSTGRES} or newer, and this one is ${major}.`);
  }
  if (encoding !== 'UTF8') {
    throw new StartupError(`The database's encoding is ${encoding}: create it with ENCODING 'UTF8'.`);
  }
}

export async function withConnection<Result>(
  connectionString: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10 * SECOND });
  // A lost connection is reported through the query that was using it.
  client.on('error', () => undefined);
  try {
    await client.connect().catch((error: unknown) => {
      const cause = messageOf(error) || codeOf(error);
      throw new StartupError(
        `Cannot connect to PostgreSQL at ${client.host}:${client.port} (${cause}): check DATABASE_URL and that the server is running.`,
      );
    });
    await checkServer(client);
    return await work(client);
  } finally {
    await client.end();
  }
}

export async function appliedChecksums(client: pg.Client): Promise<Map<string, string>> {
  const ledger = await client.query(`SELECT 1 WHERE to_regclass('_prisma_migrations') IS NOT NULL`);
  if (ledger.rowCount === 0) return new Map();
  const { rows } = await client.query<{ name: string; checksum: string }>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  );
  return new Map(rows.map(({ name, checksum }) => [name, checksum]));
}

export async function pendingMigrations(client: pg.Client, folder: string): Promise<Migration[]> {
  const [known, applied] = await Promise.all([readMigrations(folder), appliedChecksums(client)]);
  for (const [name, checksum] of applied) {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) {
      throw new StartupError(
        `The database was made by a newer version of Tocsin (it has migration ${name}): run that version, or restore a backup made by this one.`,
      );
    }
    if (migration.checksum !== checksum) {
      throw new StartupError(
        `Migration ${name} was edited after it was applied to this database: restore the original file and put the change in a new migration.`,
      );
    }
  }
  return known.filter(({ name }) => !applied.has(name));
}

/** In the caller's transaction. */
export async function runMigration(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  try {
    await client.query(CREATE_LEDGER);
    await client.query(sql);
    await client.query(RECORD, [randomUUID(), checksum, name]);
  } catch (error) {
    // Closing the connection rolls the transaction back.
    throw new StartupError(`Migration ${name} failed and was rolled back: ${messageOf(error)}.`);
  }
}

function refuseQueueSchema(error: unknown): never {
  throw new StartupError(`The queue's tables cannot be used: ${messageOf(error)}`);
}

/** Applies what is missing from `folder`, then the queue's migrations. Answers with the names applied. */
export function migrate(databaseUrl: string, folder: string): Promise<string[]> {
  return withConnection(databaseUrl, async (client) => {
    // Held until the connection closes.
    await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    const pending = await pendingMigrations(client, folder);
    for (const migration of pending) {
      await client.query('BEGIN');
      await runMigration(client, migration);
      await client.query('COMMIT');
    }
    await runMigrations(client).catch(refuseQueueSchema);
    return pending.map(({ name }) => name);
  });
}

async function queueIsMigrated(client: pg.Client): Promise<boolean> {
  try {
    return (await assertSchemaCompatibility(client)) >= LATEST_SCHEMA_VERSION;
  } catch (error) {
    if (error instanceof Error && error.name === 'SchemaMigrationRequiredError') return false;
    return refuseQueueSchema(error);
  }
}

/** Refuses a database that `migrate` would change or refuse. Writes nothing. */
export function checkMigrated(databaseUrl: string, folder: string): Promise<void> {
  return withConnection(databaseUrl, async (client) => {
    if ((await pendingMigrations(client, folder)).length > 0 || !(await queueIsMigrated(client))) {
      throw new StartupError('The database is not ready for this version of Tocsin: run `tocsin migrate`.');
    }
  });
}
