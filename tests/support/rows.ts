import type { Runtime } from '@/lib/platform/runtime';

export async function tablesOf({ sql }: Pick<Runtime, 'sql'>) {
  const found = await sql.query<{ name: string }>(`
    SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
    WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`);
  return found.map(({ name }) => name);
}

/** Every row of these tables, as its table's name and its JSON. */
export async function rowsOf({ sql }: Pick<Runtime, 'sql'>, tables: string[]) {
  const selects = tables.map((table) => `SELECT '${table} ' || to_jsonb(t)::text AS row FROM ${table} t`);
  return (await sql.query<{ row: string }>(selects.join(' UNION ALL '))).map(({ row }) => row);
}
