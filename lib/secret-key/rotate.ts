import { writeAudit } from '@/lib/access/audit';
import { systemActor } from '@/lib/access/context';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { connectionName, createSecrets } from '@/lib/platform/secrets';
import { StartupError } from '@/lib/platform/settings';
import { SEALED_COLUMNS, type SealedColumn } from './sealed-columns';

export interface KeyChange {
  secretKey: string;
  previousSecretKey: string;
}

interface Row {
  id: string;
  owner: string;
  value: string | Record<string, unknown>[];
}

type Reseal = (sealed: string, owner: string) => string;

const ROWS_AT_ONCE = 1000;

/** Leaves a value that is already under the new key as it is, so that a second run finishes a first. */
function resealer({ secretKey, previousSecretKey }: KeyChange): Reseal {
  const [next, either] = [createSecrets(secretKey), createSecrets(secretKey, previousSecretKey)];
  return (sealed, owner) => {
    if (next.opens(sealed, owner)) return sealed;
    if (either.opens(sealed, owner)) return next.seal(either.open(sealed, owner), owner);
    throw new StartupError(
      `Nothing was changed, as neither key opens the value of ${owner}: delete it or enter it again, then run this again.`,
    );
  };
}

async function resealColumn(sql: Sql, place: SealedColumn, reseal: Reseal): Promise<number> {
  const { table, column, owner, inside = '' } = place;
  const rows = await sql.query<Row>(
    `SELECT id::text, ${owner} AS owner, ${column} AS value FROM ${table} WHERE ${column} IS NOT NULL FOR NO KEY UPDATE`,
  );
  let count = 0;
  const renew = (sealed: string, row: Row): string => {
    const renewed = reseal(sealed, row.owner);
    if (renewed !== sealed) count += 1;
    return renewed;
  };
  const change = (row: Row): object[] => {
    const before = count;
    const value =
      typeof row.value === 'string'
        ? renew(row.value, row)
        : row.value.map((item) =>
            typeof item[inside] === 'string' ? { ...item, [inside]: renew(item[inside], row) } : item,
          );
    return count > before ? [{ id: row.id, [column]: value }] : [];
  };
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    await sql.execute(
      `UPDATE ${table} t SET ${column} = r.${column}
       FROM json_populate_recordset(NULL::${table}, $1::json) r WHERE t.id = r.id`,
      [JSON.stringify(rows.slice(start, start + ROWS_AT_ONCE).flatMap(change))],
    );
  }
  return count;
}

/** Encrypts under the new key whatever is under the previous one, all or nothing. Answers with how many values. */
export function reencrypt(runtime: Runtime, keys: KeyChange): Promise<number> {
  const reseal = resealer(keys);
  return runtime.sql.transaction(async (sql) => {
    // Takes every workspace's lock, and ends cached configuration, which holds sealed addresses.
    const workspaces = await sql.query<{ id: string }>(
      'UPDATE workspaces SET revision = revision + 1 RETURNING id',
    );
    let count = 0;
    for (const place of SEALED_COLUMNS) count += await resealColumn(sql, place, reseal);
    for (const { id } of count > 0 ? workspaces : [])
      await writeAudit(sql, { ...runtime, actor: systemActor(id) }, { action: 'secret-key.rotated' });
    return count;
  });
}

const OTHER_KEYS = `
  SELECT DISTINCT coalesce(host(client_addr), 'the database’s own machine') AS address FROM pg_stat_activity
  WHERE datname = current_database() AND application_name LIKE 'tocsin key %' AND application_name <> $1`;

/** A process that lacks the new key could send nothing once the database is under it. */
export async function refuseIfKeyIsMissing({ sql }: Runtime, { secretKey }: KeyChange): Promise<void> {
  const others = await sql.query<{ address: string }>(OTHER_KEYS, [connectionName(secretKey)]);
  if (others.length === 0) return;
  throw new StartupError(
    `Nothing was changed, as Tocsin still runs without the new key on ${others.map(({ address }) => address).join(', ')}: restart it with both keys first.`,
  );
}
