import type pg from 'pg';
import type { Sql } from '@/lib/platform/db/sql';
import { codeOf, messageOf } from '@/lib/platform/errors';
import { exclusively } from '@/lib/platform/exclusive';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';
import { startPostgres } from './dialects/postgres';
import { CONNECT_TIMEOUT_MS } from './dialects/target';
import type { Connection, SessionSettings } from './dialects/types';
import { DataSourceError } from './errors';

/** Scratch sessions share the server's connections with intake, and must not be able to take them all. */
const MOST_CONNECTIONS = 5;
const MOST_CONNECTIONS_IN_ALL = 15;
/** A wrong password, no such role, no such database, no right to connect. */
const NOT_SET_UP = ['28P01', '28000', '3D000', '42501', '55000'];
const USE_ANOTHER = 'Or add a database of your own as a data source.';

function unavailable(cause: string, fix: string): DataSourceError {
  return new DataSourceError('connection', `There is no scratch database, because ${cause}.`, { fix });
}

/** Roles and databases belong to the whole server, which several installations may share. */
async function prefixOf({ sql }: Runtime): Promise<string> {
  const [row] = await sql.query<{ name: string }>('SELECT current_database() AS name');
  return `tocsin_scratch_${sha256(row?.name ?? '').slice(0, 8)}_`;
}

/** Tocsin's own server, which the operator named and the address guard therefore does not judge. */
async function clientFor(
  { settings, sqlDrivers }: Runtime,
  changes: { database?: string; user?: string; password?: string } = {},
): Promise<pg.Client> {
  const { Client } = await sqlDrivers.postgres();
  const own = new Client({ connectionString: settings.databaseUrl });
  const { host, port, user, password, database, ssl } = own;
  const client = new Client({
    ...{ host, port, user, password, database, ssl, ...changes },
    application_name: 'Tocsin scratch',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
  });
  return client.on('error', () => undefined);
}

async function asOwner(
  runtime: Runtime,
  database: string | undefined,
  work: (client: pg.Client) => Promise<unknown>,
): Promise<void> {
  const client = await clientFor(runtime, database ? { database } : {});
  await client.connect();
  await work(client).finally(() => client.end());
}

/** Why no scratch database can be made on this server, if none can. */
export async function scratchObstacle({ sql }: { sql: Sql }): Promise<DataSourceError | undefined> {
  const [rights] = await sql.query<{ role: string; database: string; creates: boolean; closes: boolean }>(`
    SELECT quote_ident(rolname) AS role, quote_ident(datname) AS database,
      rolsuper OR (rolcreaterole AND rolcreatedb) AS creates,
      pg_has_role(datdba, 'USAGE') OR NOT has_database_privilege('public', d.oid, 'CONNECT') AS closes
    FROM pg_roles, pg_database d WHERE rolname = current_user AND datname = current_database()`);
  if (!rights?.creates) {
    const fix = `Run ALTER ROLE ${rights?.role} CREATEROLE CREATEDB. ${USE_ANOTHER}`;
    return unavailable('Tocsin’s database user may not create roles and databases', fix);
  }
  if (rights.closes) return undefined;
  const fix = `Grant CONNECT to ${rights.role}, then run REVOKE CONNECT ON DATABASE ${rights.database} FROM PUBLIC. ${USE_ANOTHER}`;
  return unavailable('every role may connect to Tocsin’s own database, and Tocsin cannot change that', fix);
}

// A new role is one of PUBLIC, which may connect anywhere. Those who back up or watch the database keep their way in.
const CLOSE_OWN_DATABASE = `DO $$ DECLARE reader name; BEGIN
  IF NOT has_database_privilege('public', current_database(), 'CONNECT') THEN RETURN; END IF;
  FOR reader IN SELECT rolname FROM pg_roles WHERE rolcanlogin AND NOT rolsuper AND rolname !~ '^tocsin_scratch_'
    AND (has_table_privilege(oid, 'workspaces', 'SELECT') OR pg_has_role(oid, 'pg_monitor', 'USAGE'))
  LOOP EXECUTE format('GRANT CONNECT ON DATABASE %I TO %I', current_database(), reader); END LOOP;
  EXECUTE format('REVOKE CONNECT ON DATABASE %I FROM PUBLIC', current_database());
END $$`;

/** Each step may be repeated, and the right to connect comes last, so a crash leaves nothing half open. */
async function setUp(runtime: Runtime, name: string, password: string): Promise<void> {
  const obstacle = await scratchObstacle(runtime);
  if (obstacle) throw obstacle;
  await asOwner(runtime, undefined, async (client) => {
    const has = async (query: string): Promise<boolean> => (await client.query(query, [name])).rowCount === 1;
    await client.query(CLOSE_OWN_DATABASE);
    if (!(await has('SELECT FROM pg_roles WHERE rolname = $1')))
      await client.query(`CREATE ROLE ${name} NOINHERIT; GRANT ${name} TO CURRENT_USER`);
    await client.query(
      `ALTER ROLE ${name} LOGIN CONNECTION LIMIT ${MOST_CONNECTIONS} PASSWORD ${client.escapeLiteral(password)}`,
    );
    if (await has(`SELECT WHERE has_database_privilege($1, current_database(), 'CONNECT')`))
      throw unavailable('its role could connect to Tocsin’s own database', `Revoke that from ${name}.`);
    // Tocsin's role owns it: an owner could open it to others, and install extensions.
    if (!(await has('SELECT FROM pg_database WHERE datname = $1')))
      await client.query(`CREATE DATABASE ${name} TEMPLATE template0 ALLOW_CONNECTIONS false`);
    await client.query(
      `REVOKE ALL ON DATABASE ${name} FROM PUBLIC; ALTER DATABASE ${name} ALLOW_CONNECTIONS true`,
    );
    await asOwner(runtime, name, (inside) => inside.query(`GRANT ALL ON SCHEMA public TO ${name}`));
    if (await has(`SELECT WHERE $1::text <> '' AND current_setting('is_superuser') = 'on'`))
      await client.query(`ALTER ROLE ${name} SET temp_file_limit = '1GB'`);
    await client.query(`GRANT CONNECT, TEMPORARY ON DATABASE ${name} TO ${name}`);
  });
}

function tooBusy(): DataSourceError {
  return new DataSourceError('connection', 'The scratch database has no connection to spare.', {
    code: '53300',
    fix: `Try again. It takes ${MOST_CONNECTIONS} at a time.`,
  });
}

/** Made at first use, and made again after a restore. Its password follows from the secret key, so none is stored. */
export async function connectScratch(
  runtime: Runtime,
  id: string,
  settings: SessionSettings,
): Promise<Connection> {
  const prefix = await prefixOf(runtime);
  const name = prefix + id.replaceAll('-', '');
  const password = runtime.secrets.sign(name, 'scratch-database');
  const open = async (): Promise<Connection> =>
    startPostgres(
      await clientFor(runtime, { database: name, user: name, password }),
      settings,
      async (backend) => {
        // A script can catch a mere cancellation and go on.
        const end = 'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid = $1 AND usename = $2';
        await runtime.sql.query(end, [backend.processID, name]);
      },
    );
  const inUse = await runtime.sql.query('SELECT FROM pg_stat_activity WHERE starts_with(usename, $1)', [
    prefix,
  ]);
  if (inUse.length >= MOST_CONNECTIONS_IN_ALL) throw tooBusy();
  try {
    return await open().catch(async (error: unknown) => {
      if (!NOT_SET_UP.includes(codeOf(error) ?? '')) throw error;
      await exclusively(runtime, 'scratch-databases', () => setUp(runtime, name, password));
      return open();
    });
  } catch (error) {
    if (error instanceof DataSourceError) throw error;
    if (codeOf(error) === '53300') throw tooBusy();
    const fix = `Let the role ${name} connect to the database of that name with a password, in pg_hba.conf and any pooler. ${USE_ANOTHER}`;
    throw unavailable(`PostgreSQL said: ${messageOf(error)}`, fix);
  }
}

/** Drops the databases and roles whose data source has gone, alone or with its workspace. */
export async function dropUnusedScratch(runtime: Runtime): Promise<void> {
  const unused = await runtime.sql.query<{ name: string }>(
    `SELECT rolname AS name FROM pg_roles WHERE rolname ~ ('^' || $1 || '[0-9a-f]{32}$')
     AND NOT EXISTS (SELECT FROM data_sources WHERE $1 || replace(id::text, '-', '') = rolname)`,
    [await prefixOf(runtime)],
  );
  for (const { name } of unused) {
    await exclusively(runtime, 'scratch-databases', () =>
      asOwner(runtime, undefined, async (client) => {
        await client.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
        await client.query(`DROP ROLE IF EXISTS ${name}`);
      }),
    );
  }
}
