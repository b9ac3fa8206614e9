import type pg from 'pg';
import { appliedChecksums, type Migration } from '@/lib/platform/db/migrate';
import { AppError } from '@/lib/platform/errors';
import { namesMadeBy, readKeyCheck } from './catalogue';

// Every process writes its heartbeat every two seconds, so a running one is never without a connection.
const FIND_RUNNING = `
  SELECT DISTINCT coalesce(host(client_addr), 'the database’s own machine') AS address FROM pg_stat_activity
  WHERE datname = current_database() AND application_name LIKE 'tocsin key %'`;

const FIND_OBJECTS = `
  SELECT kind, name FROM (
    SELECT 'TABLE' AS kind, relname AS name, relnamespace AS namespace, oid FROM pg_class WHERE relkind = 'r'
    UNION ALL SELECT 'TYPE', typname, typnamespace, oid FROM pg_type WHERE typtype = 'e'
  ) o WHERE namespace = current_schema()::regnamespace
    AND NOT EXISTS (SELECT 1 FROM pg_depend WHERE objid = o.oid AND deptype = 'e')`;

async function refuseIfRunning(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ address: string }>(FIND_RUNNING);
  if (rows.length === 0) return;
  const places = rows.map(({ address }) => address).join(', ');
  throw new AppError(
    'conflict',
    `Tocsin is running on this database, from ${places}: stop every web and worker process first.`,
  );
}

/** Drops Tocsin's tables in the caller's transaction, unless that would lose something that was not given up. */
export async function makeRoom(client: pg.Client, known: Migration[], force: boolean): Promise<void> {
  await refuseIfRunning(client);
  const applied = [...(await appliedChecksums(client)).keys()];
  if (applied.length === 0) return;
  // Other programs use Prisma's ledger too, and have tables with names like `users`.
  const hasKeyCheck = await client.query(
    `SELECT 1 FROM pg_attribute WHERE attrelid = to_regclass('installation') AND attname = 'sealed_key_check'`,
  );
  if (hasKeyCheck.rowCount === 0)
    throw new AppError('conflict', 'This database belongs to another program: restore into an empty one.');
  if (!force && (await readKeyCheck(client)))
    throw new AppError(
      'conflict',
      'This database already holds a Tocsin’s data. Add --force to replace all of it with the backup.',
    );

  // What a newer version has made cannot be told from anyone else's, and would be in the way of the next upgrade.
  const isNewer = applied.some((name) => !known.some((migration) => migration.name === name));
  const own = namesMadeBy(known).add('_prisma_migrations');
  for (const { kind, name } of (await client.query<{ kind: string; name: string }>(FIND_OBJECTS)).rows)
    if (isNewer || own.has(name))
      await client.query(`DROP ${kind} IF EXISTS ${client.escapeIdentifier(name)} CASCADE`);
}
