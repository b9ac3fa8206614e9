import { later, MINUTE } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Batches } from './retention';

/** Longer than the slowest send, so that nothing which was under way writes a row after the purge. */
const QUIET_AFTER_MS = 3 * MINUTE;
const ROWS_PER_BATCH = 1000;

interface Table {
  name: string;
  pointsTo: string[];
}

// From the catalogue, so that no table that is added later can be forgotten. One whose rows go with a parent's is left out.
const FIND_TABLES = `
  SELECT t.oid::regclass::text AS name, ARRAY(
    SELECT confrelid::regclass::text FROM pg_constraint WHERE conrelid = t.oid AND contype = 'f' AND confrelid <> t.oid
  ) AS "pointsTo"
  FROM pg_class t JOIN pg_attribute a ON a.attrelid = t.oid AND a.attname = 'workspace_id'
  WHERE t.relkind = 'r' AND t.relnamespace = current_schema()::regnamespace AND NOT EXISTS (
    SELECT 1 FROM pg_constraint c JOIN pg_attribute key ON key.attrelid = t.oid AND key.attnum = c.conkey[1]
    WHERE c.conrelid = t.oid AND c.contype = 'f' AND c.confdeltype = 'c' AND key.attnotnull
  )`;

function childrenFirst(tables: Table[]): string[] {
  const order = new Set<string>();
  const seen = new Set<string>();
  const place = ({ name }: Table): void => {
    if (seen.has(name)) return;
    seen.add(name);
    tables.filter(({ pointsTo }) => pointsTo.includes(name)).forEach(place);
    order.add(name);
  };
  tables.forEach(place);
  return [...order];
}

/** Removes the history of deleted workspaces, which no foreign key ties to them. It resumes after any crash. */
export async function* purgeDeletedWorkspaces({ db, sql, clock }: Runtime): Batches {
  const where = { deletedAt: { lte: later(clock.now(), -QUIET_AFTER_MS) } };
  for (const { id } of await db.deletedWorkspace.findMany({ where })) {
    for (const table of childrenFirst(await sql.query<Table>(FIND_TABLES))) {
      const rows = `FROM ${table} WHERE workspace_id = $1`;
      // Asked anew, since a batch removes nothing where another worker was just ahead.
      while ((await sql.query(`SELECT 1 ${rows} LIMIT 1`, [id])).length > 0) {
        await sql.execute(
          `DELETE FROM ${table} WHERE ctid = ANY(ARRAY(SELECT ctid ${rows} LIMIT ${ROWS_PER_BATCH}))`,
          [id],
        );
        yield;
      }
    }
    await db.deletedWorkspace.deleteMany({ where: { id } });
  }
}
