import { wakeChannels } from '@/lib/deliveries/wake';
import { announceOwnNotice } from '@/lib/dispatch/own-notices';
import type { NormalEvent } from '@/lib/events/schema';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { readLag } from './backlog';
import { advance, type CheckState } from './episode';
import { degradedNotice, noticeWorkspace, recoveredNotice } from './health-notices';
import { readProcesses } from './processes';
import { type Reading, takeReadings } from './readings';

// Answers with nothing when another worker has stored a later reading.
const LOCK = `
  INSERT INTO health_checks (name, checked_at) VALUES ($1, $2)
  ON CONFLICT (name) DO UPDATE SET name = $1 WHERE health_checks.checked_at <= $2
  RETURNING checked_at AS "checkedAt", degraded_at AS "degradedAt", changing_since AS "changingSince"`;
const SAVE =
  'UPDATE health_checks SET checked_at = $2, degraded_at = $3, changing_since = $4 WHERE name = $1';

/** Answers with a notice if the reading begins or ends an episode. */
async function record(
  runtime: Runtime,
  sql: Sql,
  reading: Reading,
  now: Date,
): Promise<NormalEvent | undefined> {
  const [before] = await sql.query<CheckState>(LOCK, [reading.name, now]);
  if (!before) return undefined;
  const after = advance(before, reading, now);
  await sql.execute(SAVE, [reading.name, now, after.degradedAt, after.changingSince]);
  if (!before.degradedAt) return after.degradedAt ? degradedNotice(runtime, reading) : undefined;
  if (after.degradedAt) return undefined;
  return recoveredNotice(
    runtime,
    reading,
    (before.changingSince ?? now).getTime() - before.degradedAt.getTime(),
  );
}

/** A notice commits with the change of state that it tells of, so it goes out once, whoever else is watching. */
export async function watchHealth(runtime: Runtime): Promise<void> {
  const now = runtime.clock.now();
  const readings = takeReadings(runtime, await readProcesses(runtime), await readLag(runtime));
  const { id: workspaceId } = await noticeWorkspace(runtime);
  const { notices, channelIds } = await runtime.sql.transaction(async (sql) => {
    const [notices, channelIds]: [NormalEvent[], (string | null)[]] = [[], []];
    for (const reading of readings) {
      const notice = await record(runtime, sql, reading, now);
      if (!notice) continue;
      notices.push(notice);
      channelIds.push(...(await announceOwnNotice(runtime, sql, workspaceId, notice)));
    }
    return { notices, channelIds };
  });
  if (channelIds.length > 0) wakeChannels(runtime, workspaceId, channelIds);
  for (const { type, labels, title, body } of notices)
    runtime.log[type === 'health.degraded' ? 'warn' : 'info']({ type, ...labels, detail: body }, title);
}
