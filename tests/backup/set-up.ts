import { onTestFinished } from 'vitest';
import { createTestDatabase } from '../support/database';
import { queryOnce } from '../support/database-server';

export async function emptyDatabase() {
  const database = await createTestDatabase({ empty: true });
  onTestFinished(database.drop);
  return database.url;
}

/** They tell of running processes, and of when each migration ran. */
const NOT_CARRIED = ['process_heartbeats', 'locks', '_prisma_migrations'];

export async function carriedTables(url: string): Promise<string[]> {
  const found = await queryOnce(
    url,
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`,
  );
  return found.map(({ tablename }) => tablename).filter((table) => !NOT_CARRIED.includes(table));
}

/** Every row, sequence, index and constraint that the database itself lists. */
export async function everythingIn(url: string) {
  const listed = (name: string, select: string) =>
    `ARRAY(SELECT line::text FROM (${select}) line ORDER BY 1) AS "${name}"`;
  const parts = [
    ...(await carriedTables(url)).map((table) => listed(table, `TABLE ${table}`)),
    listed('(sequences)', `SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = 'public'`),
    listed('(indexes)', `SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'`),
    listed(
      '(constraints)',
      `SELECT conname, pg_get_constraintdef(oid), convalidated FROM pg_constraint WHERE connamespace = 'public'::regnamespace`,
    ),
    listed('(migrations)', 'SELECT migration_name, checksum FROM _prisma_migrations'),
  ];
  return (await queryOnce(url, `SELECT ${parts.join(', ')}`))[0] as Record<string, string[]>;
}

/** Puts a row with a value in every column into each table that has none, whatever tables there come to be. */
export async function fillEmptyTables(url: string) {
  const VALUES = `
    SELECT string_agg(coalesce(
      (SELECT format('(SELECT %I FROM %s LIMIT 1)', p.attname, confrelid::regclass)
        FROM pg_constraint JOIN pg_attribute p ON p.attrelid = confrelid AND p.attnum = confkey[1]
        WHERE conrelid = a.attrelid AND conkey = ARRAY[a.attnum] LIMIT 1),
      CASE typcategory WHEN 'N' THEN '1.25' WHEN 'B' THEN 'true' WHEN 'D' THEN $$'2031-02-03 04:05:06.789+00'$$
        WHEN 'A' THEN $$'{}'$$ WHEN 'E' THEN format('enum_last(NULL::%s)', atttypid::regtype) WHEN 'S' THEN quote_literal(attname)
        ELSE CASE typname WHEN 'uuid' THEN 'gen_random_uuid()' ELSE $$'[1]'$$ END END
    ), ', ' ORDER BY attnum) AS list
    FROM pg_attribute a JOIN pg_type t ON t.oid = atttypid WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped`;
  const contents = await everythingIn(url);
  for (const table of (await carriedTables(url)).filter((table) => contents[table].length === 0))
    await queryOnce(url, `INSERT INTO ${table} VALUES (${(await queryOnce(url, VALUES, [table]))[0].list})`);
}
