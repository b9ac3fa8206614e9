import type { OpenChannel } from '@/lib/channels/open';
import { monthOf } from '@/lib/channels/read';
import type { Sql } from '@/lib/platform/db/sql';
import type { SendReport } from './job';
import type { ChannelNotice } from './own-notices';

const WARN_AT = 0.8;

const ADD_USAGE = `
  INSERT INTO channel_usage AS u (channel_id, workspace_id, month, units, cost) VALUES ($1, $2, $3::date, $4, $5)
  ON CONFLICT (channel_id, month) DO UPDATE SET units = u.units + excluded.units, cost = u.cost + excluded.cost
  RETURNING units`;

function allowanceNotice({ name }: OpenChannel, used: number, allowance: number): ChannelNotice {
  const usedUp = used >= allowance;
  return {
    type: usedUp ? 'channel.allowance.exhausted' : 'channel.allowance.low',
    severity: usedUp ? 'critical' : 'warning',
    title: `The channel “${name}” has ${usedUp ? 'used up' : 'nearly used up'} its monthly allowance`,
    body: `It has used ${used} of ${allowance} this month. Tocsin goes on sending, so check the balance with the provider.`,
  };
}

/** Adds billed units to the month, and answers with a notice when they cross 80 % or all of the allowance. */
export async function addUsage(
  sql: Sql,
  channel: OpenChannel,
  reports: SendReport[],
  now: Date,
): Promise<ChannelNotice[]> {
  const usages = reports.flatMap(({ outcome }) => (outcome.ok && outcome.usage ? [outcome.usage] : []));
  if (usages.length === 0) return [];
  const units = usages.reduce((sum, usage) => sum + usage.units, 0);
  const cost = usages.reduce((sum, usage) => sum + usage.cost, 0);
  const month = monthOf(now).toISOString().slice(0, 10);
  const [total] = await sql.query<{ units: number }>(ADD_USAGE, [
    channel.id,
    channel.workspaceId,
    month,
    units,
    cost,
  ]);
  const allowance = channel.kind.allowance?.(channel.config);
  if (!allowance || !total) return [];
  const crosses = (mark: number): boolean => total.units - units < mark && total.units >= mark;
  return crosses(allowance * WARN_AT) || crosses(allowance)
    ? [allowanceNotice(channel, total.units, allowance)]
    : [];
}
