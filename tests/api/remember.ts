import type { Runtime } from '@/lib/platform/runtime';
import { rowsOf, tablesOf } from '../support/rows';

const tableOf = (row: string) => row.slice(0, row.indexOf(' '));
const copyOf = (table: string) => table.replace('public.', 'kept.');

/** Remembers the database as it stands. `undo` puts it back so, and answers with the rows that differed. */
export async function remember({ sql }: Runtime) {
  const tables = (await tablesOf({ sql })).filter((table) =>
    /^public\.(?!rate_counters|_prisma)/.test(table),
  );
  // Using a key is noted, and a revision only tells caches to read again.
  const read = async (some: string[]) =>
    (await rowsOf({ sql }, some)).map((row) => row.replace(/"(last_used_at|revision)": [^,}]+/, ''));
  // Any write gives a row a new `xmin`, so only the tables that were written to need reading.
  const stamps = tables.map((table) => `(SELECT string_agg(xmin::text, ',') FROM ${table})`);
  const stamp = async () =>
    (await sql.query<{ all: string[] }>(`SELECT ARRAY[${stamps.join()}] AS all`))[0].all;

  const copies = tables.map((table) => `CREATE TABLE ${copyOf(table)} AS TABLE ${table};`);
  await sql.execute(`DO $$ BEGIN CREATE SCHEMA kept; ${copies.join('')} END $$`);
  const kept = await read(tables);
  let [seen, revision] = [await stamp(), 0];

  return async function undo() {
    const written = (await stamp()).flatMap((stamp, index) => (stamp === seen[index] ? [] : tables[index]));
    if (written.length === 0) return [];
    const [before, now] = [kept.filter((row) => written.includes(tableOf(row))), await read(written)];
    const refills = written.map(
      (table) => `DELETE FROM ${table}; INSERT INTO ${table} OVERRIDING SYSTEM VALUE TABLE ${copyOf(table)};`,
    );
    await sql.execute(`DO $$ BEGIN
      SET LOCAL session_replication_role = replica; ${refills.join('')}
      UPDATE workspaces SET revision = ${(revision += 1000)}; END $$`);
    seen = await stamp();
    return [...before.filter((row) => !now.includes(row)), ...now.filter((row) => !before.includes(row))];
  };
}
