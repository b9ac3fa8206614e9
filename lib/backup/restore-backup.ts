import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { MIGRATION_LOCK, readMigrations, runMigration, withConnection } from '@/lib/platform/db/migrate';
import { copyTarget, findTables, namesMadeBy, SESSION_SETTINGS } from './catalogue';
import { damaged } from './backup-stream';
import type { Header } from './format';
import { makeRoom } from './make-room';
import { type OpenBackup, readBackup, splitMigrations } from './read-backup';

// Foreign keys, so that tables can come in any order, and indexes, which are built far faster afterwards.
// Keys are listed first: they are dropped before an index that they may rest on, and made again after it.
const FIND_HINDRANCES = `
  WITH own AS (SELECT oid FROM pg_class WHERE relnamespace = current_schema()::regnamespace AND relname = ANY($1))
  SELECT 1 AS rank, format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS make
  FROM pg_constraint WHERE contype = 'f' AND conrelid IN (TABLE own)
  UNION ALL SELECT 2, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid) FROM pg_index
  WHERE indrelid IN (TABLE own) AND NOT EXISTS (SELECT 1 FROM pg_constraint WHERE conindid = indexrelid AND contype <> 'f')
  ORDER BY rank`;

const COUNT_UNFINISHED = `
  SELECT (SELECT count(*) FROM deliveries WHERE finished_at IS NULL)::int AS "waitingMessages",
    (SELECT count(*) FROM incidents WHERE status = 'open')::int AS "openIncidents"`;

export interface RestoreOptions {
  migrationsFolder: string;
  /** Replaces the data that the database has. */
  force?: boolean;
  /** So that a rehearsal pages nobody. */
  disableChannels?: boolean;
  /** Runs when only the commit is left. */
  beforeCommit?(): void;
  signal?: AbortSignal;
}

export interface Restored {
  /** Those that came after the backup. */
  migrationsApplied: string[];
  waitingMessages: number;
  openIncidents: number;
}

async function load(
  client: pg.Client,
  open: OpenBackup,
  own: Set<string>,
  signal?: AbortSignal,
): Promise<void> {
  const tables = (await findTables(client)).map(({ table }) => table).filter((table) => own.has(table));
  const hindrances = (await client.query<{ drop: string; make: string }>(FIND_HINDRANCES, [tables])).rows;
  await client.query(hindrances.map(({ drop }) => drop).join(';'));
  const { sequences } = await readBackup(open, async (table, rows) => {
    if (!tables.includes(table.table)) throw damaged(`its migrations make no table ${table.table}`);
    // A migration may have put rows there, which the backup has too.
    await client.query(`DELETE FROM ${client.escapeIdentifier(table.table)}`);
    await pipeline(rows, client.query(copyFrom(`COPY ${copyTarget(client, table)} FROM STDIN`)), { signal });
  });
  for (const [name, value] of Object.entries(sequences))
    await client.query('SELECT setval(quote_ident($1)::regclass, $2)', [name, value]);
  for (const { make } of hindrances.toReversed()) {
    signal?.throwIfAborted();
    await client.query(make);
  }
  await client.query(`ANALYZE ${tables.map((table) => client.escapeIdentifier(table)).join(', ')}`);
}

/**
 * Migrates to where the backup was made, loads it, and migrates on. It is one transaction, so a failure
 * or a crash at any point leaves the database as it was. The caller has checked the backup and its key.
 */
export async function restoreBackup(
  databaseUrl: string,
  open: OpenBackup,
  header: Header,
  options: RestoreOptions,
): Promise<Restored> {
  const known = await readMigrations(options.migrationsFolder);
  const [made, since] = splitMigrations(header, known);
  // Closing the connection rolls the transaction back.
  return withConnection(databaseUrl, async (client) => {
    await client.query(SESSION_SETTINGS);
    await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await client.query('BEGIN');
    await makeRoom(client, known, options.force ?? false);
    for (const migration of made) await runMigration(client, migration);
    await load(client, open, namesMadeBy(made), options.signal);
    for (const migration of since) await runMigration(client, migration);
    if (options.disableChannels) await client.query('UPDATE channels SET enabled = false');
    const { rows } = await client.query<Omit<Restored, 'migrationsApplied'>>(COUNT_UNFINISHED);
    options.signal?.throwIfAborted();
    options.beforeCommit?.();
    await client.query('COMMIT');
    return {
      migrationsApplied: since.map(({ name }) => name),
      waitingMessages: 0,
      openIncidents: 0,
      ...rows[0],
    };
  });
}
