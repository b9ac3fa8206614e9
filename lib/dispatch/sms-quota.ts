import { NEARLY_USED } from '@/lib/access/quotas';
import type { Failure } from '@/lib/channels/kinds/outcome';
import type { DraftChannel } from '@/lib/channels/open';
import { monthOf } from '@/lib/channels/read';
import { wakeChannels } from '@/lib/deliveries/wake';
import type { NormalEvent } from '@/lib/events/schema';
import { ownNotice } from '@/lib/events/store';
import type { Runtime } from '@/lib/platform/runtime';
import type { SendReport } from './job';
import { announceOwnNotice } from './own-notices';

const TAKE_ONE = `
  WITH own AS (SELECT (quotas->>'smsPerMonth')::int AS quota FROM workspaces WHERE id = $1),
  taken AS (
    INSERT INTO sms_counts AS c (workspace_id, month, count) SELECT $1, $2::date, 1 FROM own WHERE quota IS DISTINCT FROM 0
    ON CONFLICT (workspace_id, month) DO UPDATE SET count = c.count + 1
    WHERE coalesce(c.count < (SELECT quota FROM own), true)
    RETURNING count
  )
  SELECT quota, (SELECT count FROM taken) AS count FROM own`;

const GIVE_BACK = 'UPDATE sms_counts SET count = count - 1 WHERE workspace_id = $1 AND month = $2::date';

// Under a quota of 0 the month has no row yet, and its one warning counts as that of the first SMS.
const CLAIM_WARNING = `
  INSERT INTO sms_counts AS c (workspace_id, month, count, warned_of) VALUES ($1, $2::date, 0, greatest($3::int, 1))
  ON CONFLICT (workspace_id, month) DO UPDATE SET warned_of = excluded.warned_of WHERE c.warned_of < excluded.warned_of`;

function overQuota(quota: number): Failure {
  return {
    ok: false,
    class: 'message',
    code: 'quota_exceeded',
    cause: `This workspace has used its quota of ${quota} SMS for this month.`,
    fix: 'Ask an operator to raise the quota, then retry the message.',
  };
}

function quotaNotice({ settings }: Runtime, workspaceId: string, used: number, quota: number): NormalEvent {
  const usedUp = used >= quota;
  return ownNotice({
    type: usedUp ? 'workspace.quota.exhausted' : 'workspace.quota.low',
    severity: usedUp ? 'critical' : 'warning',
    title: `This workspace has ${usedUp ? 'used up' : 'nearly used up'} its SMS quota`,
    body: `It has used ${used} of ${quota} this month. Past that no SMS is sent, pages included, until the month ends in UTC or an operator raises the quota.`,
    labels: { quota: 'smsPerMonth' },
    url: `${settings.publicUrl}/settings/usage?workspace=${workspaceId}`,
  });
}

/** Once at 80 % and once at all of the quota, whichever worker gets there. */
async function warn(
  runtime: Runtime,
  channel: DraftChannel,
  month: string,
  used: number,
  quota: number,
): Promise<void> {
  const mark = [quota, Math.ceil(quota * NEARLY_USED)].find((each) => used >= each);
  if (mark === undefined) return;
  const { workspaceId, id } = channel;
  const toWake = await runtime.sql.transaction(async (sql) => {
    if ((await sql.execute(CLAIM_WARNING, [workspaceId, month, mark])) === 0) return [];
    const reach = { exceptChannelId: id ?? undefined };
    return announceOwnNotice(
      runtime,
      sql,
      workspaceId,
      quotaNotice(runtime, workspaceId, used, quota),
      reach,
    );
  });
  wakeChannels(runtime, workspaceId, toWake);
}

/** Counts an SMS before `send` and gives it back if that fails. Past the quota it answers with the refusal. */
export async function withinSmsQuota(
  runtime: Runtime,
  channel: DraftChannel,
  send: () => Promise<SendReport>,
): Promise<SendReport | Failure> {
  const month = monthOf(runtime.clock.now()).toISOString().slice(0, 10);
  const key = [channel.workspaceId, month];
  const [taken] = await runtime.sql.query<{ quota: number | null; count: number | null }>(TAKE_ONE, key);
  // A workspace that has just been deleted may send none.
  const { quota, count } = taken ?? { quota: 0, count: null };
  // What became of the message must reach the log even if this bookkeeping fails.
  const complain = (error: unknown): void =>
    runtime.log.error({ err: error }, 'Could not keep the SMS count');

  const result = count === null ? overQuota(quota ?? 0) : await send();
  if ('outcome' in result && !result.outcome.ok) await runtime.sql.execute(GIVE_BACK, key).catch(complain);
  else if (taken && quota !== null)
    await warn(runtime, channel, month, count ?? quota, quota).catch(complain);
  return result;
}
