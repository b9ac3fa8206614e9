import { createTestDatabase, type TestDatabase } from './database';
import { queryOnce } from './database-server';

// What a test could have added to the schema, or taken from it. Sequences aside, as the queue makes its own.
const SHAPE = `
  SELECT concat_ws(' ', count(*), max(c.oid), (SELECT max(oid) FROM pg_constraint), (SELECT max(oid) FROM pg_trigger)) AS shape
  FROM pg_class c JOIN pg_attribute ON attrelid = c.oid WHERE relkind IN ('r', 'i') AND NOT attisdropped`;

const EMPTY_TABLES = `
  SELECT oid::regclass::text AS name FROM pg_class
  WHERE relkind = 'r' AND relnamespace::regnamespace::text IN ('public', 'bullmq') AND pg_relation_size(oid) = 0`;

const CHANGED = 'The schema has changed';

const spare: TestDatabase[] = [];

async function createReusable(): Promise<TestDatabase> {
  const { url, drop } = await createTestDatabase();
  const [[{ shape }], tables] = [await queryOnce(url, SHAPE), await queryOnce(url, EMPTY_TABLES)];
  const emptyOut = `DO $$ BEGIN
    IF (${SHAPE}) <> '${shape}' THEN RAISE '${CHANGED}'; END IF;
    PERFORM pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND pid <> pg_backend_pid() AND backend_type = 'client backend';
    SET session_replication_role = replica;
    ${tables.map(({ name }) => `DELETE FROM ${name};`).join(' ')}
    PERFORM setval(oid, 1, false) FROM pg_class WHERE relkind = 'S';
  END $$`;
  const database: TestDatabase = {
    url,
    drop: () =>
      queryOnce(url, emptyOut).then(
        () => void spare.push(database),
        (error) => (error.message === CHANGED ? drop() : Promise.reject(error)),
      ),
  };
  return database;
}

/** A migrated, empty database. Its `drop` empties it for the next test, which is far cheaper than making one. */
export async function borrowDatabase(): Promise<TestDatabase> {
  const { url, drop } = spare.pop() ?? (await createReusable());
  let dropped: Promise<void> | undefined;
  return { url, drop: () => (dropped ??= drop()) };
}
