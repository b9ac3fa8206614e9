// A storm can make a million deliveries in a day, too many to read for a page. So the worker counts them once, in
// blocks, and a reader adds up the blocks and the rows after the last. Sending is never told of any of this: a
// delivered message stays as it is, so a block holds good for as long as its undelivered ones are the same.
import { DELIVERY_STATUSES, type DeliveryStatus } from '@/lib/deliveries/schema';
import { HOUR, later, MINUTE } from '@/lib/platform/clock';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { LATENCY_STEP } from './latency';
import { FIRST_ID, keyBefore, LAST_ID } from './window';

export const BLOCK_SIZE = 5000;
export const HOURS = 24;
/** By then every transaction that could still add a row to a block has ended. */
const SETTLED_AFTER_MS = 2 * MINUTE;

/** `hour` is in hours since 1970, and `step` is the latency of delivered ones. */
export type Count = [hour: number, status: DeliveryStatus, step: number | null, count: number];

// Both take the bounds of a block `b`.
const COUNTS = `(
  SELECT coalesce(jsonb_agg(jsonb_build_array(hour, status, step, count)), '[]') FROM (
    SELECT floor(date_part('epoch', created_at) / 3600)::int AS hour, status,
      CASE WHEN status = 'delivered' THEN ${LATENCY_STEP} END AS step, count(*)
    FROM deliveries WHERE workspace_id = $1 AND id > b.after_id AND id <= b.last_id GROUP BY 1, 2, 3
  ) grouped)`;

const FINGERPRINT = `concat_ws(' ', ${DELIVERY_STATUSES.filter((status) => status !== 'delivered')
  .map(
    (status) => `(
      SELECT coalesce(sum(uuid_hash(id)), 0) FROM deliveries
      WHERE workspace_id = $1 AND status = '${status}' AND id > b.after_id AND id <= b.last_id)`,
  )
  .join(', ')})`;

const CURRENT_BLOCKS = 'FROM delivery_blocks b WHERE workspace_id = $1 AND newest_at >= $2';

const END_OF_BLOCKS = `coalesce(
  (SELECT last_id ${CURRENT_BLOCKS} ORDER BY last_id DESC LIMIT 1), ${keyBefore('deliveries')})`;

const READ = `
  SELECT CASE WHEN fingerprint = ${FINGERPRINT} THEN counts ELSE ${COUNTS} END AS counts ${CURRENT_BLOCKS}
  UNION ALL SELECT ${COUNTS} FROM (SELECT ${END_OF_BLOCKS} AS after_id, '${LAST_ID}'::uuid AS last_id OFFSET 0) b`;

const FIND_BUSY_WORKSPACES = `
  SELECT id FROM workspaces w
  WHERE (SELECT true FROM delivery_blocks WHERE workspace_id = w.id LIMIT 1) OR $1 <= (
    SELECT created_at FROM deliveries WHERE id = (
      SELECT id FROM deliveries WHERE workspace_id = w.id AND id > '${FIRST_ID}' ORDER BY id DESC OFFSET $2 - 1 LIMIT 1))`;

const ADD = `
  INSERT INTO delivery_blocks (workspace_id, after_id, last_id, newest_at, fingerprint, counts)
  SELECT $1, after_id, last_id, newest_at, ${FINGERPRINT}, ${COUNTS} FROM (
    SELECT after_id, next.* FROM (SELECT ${END_OF_BLOCKS} AS after_id OFFSET 0) start, LATERAL (
      SELECT count(*), (array_agg(id ORDER BY id DESC))[1] AS last_id, greatest(max(created_at), $2) AS newest_at
      FROM (SELECT id, created_at FROM deliveries WHERE workspace_id = $1 AND id > after_id ORDER BY id LIMIT $4) d
    ) next
  ) b WHERE count = $4 AND newest_at < $3`;

const RECOUNT = `
  UPDATE delivery_blocks b SET fingerprint = ${FINGERPRINT}, counts = ${COUNTS}
  WHERE workspace_id = $1 AND last_id = $2`;

const FIND_CHANGED = `SELECT last_id AS id ${CURRENT_BLOCKS} AND fingerprint <> ${FINGERPRINT}`;

/** The start of the first of the overview's hours, of which the last is still running. */
export function firstHour(now: Date): Date {
  return new Date((Math.floor(now.getTime() / HOUR) - HOURS + 1) * HOUR);
}

/** Exact at one moment, whatever the worker has or has not done. Some counts may be of hours before `since`. */
export async function readCounts(sql: Sql, workspaceId: string, since: Date): Promise<Count[]> {
  return (await sql.query<{ counts: Count[] }>(READ, [workspaceId, since])).flatMap(({ counts }) => counts);
}

/** Answers whether there were enough new deliveries. Blocks must not overlap, so one worker adds at a time. */
function addBlock({ sql: pool }: Runtime, workspaceId: string, now: Date, size: number): Promise<boolean> {
  return pool.transaction(async (sql) => {
    const [lock] = await sql.query<{ held: boolean }>(
      `SELECT pg_try_advisory_xact_lock(hashtext('delivery_blocks'), hashtext($1)) AS held`,
      [workspaceId],
    );
    const values = [workspaceId, firstHour(now), later(now, -SETTLED_AFTER_MS), size];
    return Boolean(lock?.held) && (await sql.execute(ADD, values)) > 0;
  });
}

/** Counts new blocks and changed ones, and forgets old ones. It pauses after each, so that its caller sets the pace. */
export async function* countBlocks(runtime: Runtime, size = BLOCK_SIZE): AsyncGenerator<void, void> {
  const { sql, clock } = runtime;
  const since = firstHour(clock.now());
  for (const { id } of await sql.query<{ id: string }>(FIND_BUSY_WORKSPACES, [since, size])) {
    await sql.execute('DELETE FROM delivery_blocks WHERE workspace_id = $1 AND newest_at < $2', [id, since]);
    while (await addBlock(runtime, id, clock.now(), size)) yield;
    for (const block of await sql.query<{ id: string }>(FIND_CHANGED, [id, since])) {
      await sql.execute(RECOUNT, [id, block.id]);
      yield;
    }
  }
}
