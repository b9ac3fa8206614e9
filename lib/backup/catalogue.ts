import type pg from 'pg';
import type { Migration } from '@/lib/platform/db/migrate';
import type { Table } from './format';

/** Values are written and read alike on every server, and no time limit of the server's cuts a large table short. */
export const SESSION_SETTINGS = `
  SET timezone = 'UTC'; SET datestyle = 'ISO'; SET intervalstyle = 'postgres'; SET extra_float_digits = 3;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET row_security = off;
  SELECT set_config(name, '0', false) FROM pg_settings WHERE name = 'transaction_timeout'`;

const FIND_TABLES = `
  SELECT relname AS table, ARRAY(
    SELECT attname::text FROM pg_attribute
    WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
  ) AS columns
  FROM pg_class t WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace ORDER BY relname`;

export async function findTables(client: pg.Client): Promise<Table[]> {
  return (await client.query<Table>(FIND_TABLES)).rows;
}

/** The tables and types that the migrations make, as opposed to whatever else shares the schema. */
export function namesMadeBy(migrations: Migration[]): Set<string> {
  const making =
    /(?:CREATE (?:UNLOGGED )?(?:TABLE|TYPE)(?: IF NOT EXISTS)?|RENAME TO) (?:"?public"?\.)?"?(\w+)/gi;
  return new Set(migrations.flatMap(({ sql }) => [...sql.matchAll(making)].map(([, name = '']) => name)));
}

/** Null in a database on which Tocsin has never run. */
export async function readKeyCheck(client: pg.Client): Promise<string | null> {
  const table = await client.query(`SELECT 1 WHERE to_regclass('installation') IS NOT NULL`);
  if (table.rowCount === 0) return null;
  const { rows } = await client.query<{ sealed: string }>(
    'SELECT sealed_key_check AS sealed FROM installation',
  );
  return rows[0]?.sealed ?? null;
}

export function copyTarget(client: pg.Client, { table, columns }: Table): string {
  return `${client.escapeIdentifier(table)} (${columns.map((column) => client.escapeIdentifier(column)).join(', ')})`;
}
