import { findKind } from '@/lib/channels/kinds/registry';
import { wakeChannels } from '@/lib/deliveries/wake';
import { observePlan } from '@/lib/dispatch/observe';
import { type Addressee, announcementOf, planDelivery, savePlan } from '@/lib/dispatch/plan';
import { OWN_SOURCE, stampEvent } from '@/lib/events/store';
import type { JsonObject } from '@/lib/platform/json';
import { CARRIER_KINDS } from '@/lib/recipients/types';
import type { StepContext } from '../step';
import type { Report } from './compose';
import type { ReportConfig } from './definition';
import { reportFault } from './gather';

const ADDRESSABLE: string[] = [...CARRIER_KINDS.email, ...CARRIER_KINDS.slack];

/** The step's channels, if each can carry this report. */
export async function channelsFor(
  config: ReportConfig,
  { db, workspaceId }: StepContext,
): Promise<Addressee[]> {
  const { channelIds, format, splitBy } = config;
  const channels = await db.channel.findMany({
    where: { workspaceId, id: { in: channelIds } },
    select: { id: true, name: true, kind: true },
  });
  if (channels.length < new Set(channelIds).size) throw reportFault('One of its channels has been deleted.');
  for (const { name, kind } of channels) {
    const instead = 'Choose an email, SES or Slack app channel.';
    if (splitBy && !ADDRESSABLE.includes(kind))
      throw reportFault(`The channel “${name}” cannot send to the addresses of a split report. ${instead}`);
    if (format !== 'table' && !findKind(kind)?.attaches)
      throw reportFault(`The channel “${name}” carries no files. ${instead}`);
  }
  return channels;
}

/** All or none, together with the memo by which a later attempt knows not to send them again. */
export async function queueReports(
  step: StepContext,
  channels: Addressee[],
  reports: Report[],
  memo: JsonObject,
): Promise<void> {
  const { workspaceId } = step;
  const now = step.clock.now();
  const planned = reports.map(({ address, event: content, enclosures }) => {
    const stamped = stampEvent(content, { workspaceId, source: OWN_SOURCE, receivedAt: now }, 'direct');
    const event = { ...stamped, traceId: step.run.traceId, enclosures };
    return {
      event,
      deliveries: channels.map((to) => ({ ...planDelivery(announcementOf(event), to, now), address })),
    };
  });
  const [events, deliveries] = [
    planned.map(({ event }) => event),
    planned.flatMap((each) => each.deliveries),
  ];
  await step.sql.transaction(async (sql) => {
    await step.saveMemo(memo, sql);
    await savePlan(sql, events, deliveries);
  });
  wakeChannels(
    step,
    workspaceId,
    channels.map(({ id }) => id),
  );
  observePlan(step, events, deliveries);
  step.live.publish(workspaceId, 'events');
}
