import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import type { OpenChannel } from '@/lib/channels/open';
import type { NormalEvent } from '@/lib/events/schema';
import { OWN_SOURCE, ownNotice, stampEvent } from '@/lib/events/store';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { describeDuration, plural } from '@/lib/platform/text';
import { loadRoutingConfig } from '@/lib/routing/load-config';
import { happeningsOf, saveTriggers, triggersFor } from '@/lib/routing/workflow-triggers';
import { planNotice, savePlan } from './plan';

export type ChannelNotice = Pick<NormalEvent, 'type' | 'title' | 'body' | 'severity'>;

export function pausedNotice({ name }: OpenChannel, { cause, fix, class: kind }: Diagnosis): ChannelNotice {
  const next = kind === 'credential' ? 'until it is mended' : 'and sent as soon as it answers again';
  return {
    type: 'channel.paused',
    severity: 'critical',
    title: `The channel “${name}” is paused`,
    body: `${cause} ${fix}\n\nIts messages are held ${next}.`,
  };
}

export function resumedNotice({ name }: OpenChannel, pausedMs: number, released: number): ChannelNotice {
  return {
    type: 'channel.resumed',
    severity: 'info',
    title: `The channel “${name}” works again`,
    body: `It was paused for ${describeDuration(pausedMs)}. Sending ${plural(released, 'held message')}.`,
  };
}

interface Reach {
  /** Told personally, besides the channels. */
  recipientIds?: string[];
  exceptChannelId?: string;
}

/** Stores and routes a notice of Tocsin's own in the caller's transaction. Answers with the channels to wake. */
export async function announceOwnNotice(
  runtime: Runtime,
  sql: Sql,
  workspaceId: string,
  notice: NormalEvent,
  { recipientIds, exceptChannelId }: Reach = {},
): Promise<(string | null)[]> {
  const config = await loadRoutingConfig(runtime, sql, workspaceId);
  const event = stampEvent(
    notice,
    { workspaceId, source: OWN_SOURCE, receivedAt: runtime.clock.now() },
    'routed',
  );
  const channels = config.channels.filter(({ id }) => id !== exceptChannelId);
  const deliveries = planNotice(event, { ...config, channels }, recipientIds);
  await savePlan(sql, [event], deliveries);
  await saveTriggers(sql, triggersFor(happeningsOf([event]), { workspaceId, config, now: event.receivedAt }));
  runtime.live.publish(workspaceId, 'events');
  return deliveries.map(({ channelId }) => channelId);
}

/** Tells a workspace about one of its channels, through the others. */
export function announceAboutChannel(
  runtime: Runtime,
  sql: Sql,
  channel: OpenChannel,
  notice: ChannelNotice,
): Promise<(string | null)[]> {
  const { id, workspaceId, name } = channel;
  const content = ownNotice({
    ...notice,
    labels: { channel: name },
    url: `${runtime.settings.publicUrl}/channels/${id}`,
  });
  return announceOwnNotice(runtime, sql, workspaceId, content, { exceptChannelId: id });
}
