import { announcementOf, planFor, type PlannedDelivery, planNotice } from '@/lib/dispatch/plan';
import type { StoredEvent } from '@/lib/events/schema';
import { byId, type RoutingConfig } from '@/lib/routing/config';
import { type Destination, SWITCHED_OFF } from '@/lib/routing/route';
import { type StepContext, StepError } from '../step';

/** These would ring, cost money or open a second incident elsewhere, so they get only what names them. */
const NO_FOLLOW_UPS = ['voice', 'sms', 'pagerduty'];

// What still waits for a channel's window has not told it yet.
const CHANNELS_TOLD = `
  SELECT DISTINCT channel_id AS id FROM deliveries WHERE incident_id = $1 AND address IS NULL
    AND status NOT IN ('suppressed', 'failed') AND hold_reason IS DISTINCT FROM 'window' AND channel_kind <> ALL($2)`;

function planDirect(event: StoredEvent, config: RoutingConfig, channelIds: string[]): PlannedDelivery[] {
  const destinations: Destination[] = [];
  for (const channelId of new Set(channelIds)) {
    const channel = byId(config.channels, channelId);
    if (channel?.enabled) destinations.push({ channel });
    else {
      const reason = channel ? SWITCHED_OFF : 'The channel was deleted.';
      (event.skipped ??= []).push({ channelId, name: channel?.name ?? channelId, reason });
    }
  }
  return destinations.map((destination) => planFor(announcementOf(event), destination, event.receivedAt));
}

/**
 * Notes on the event who was left out. The deliveries name no incident: one that did would take a place in
 * that incident's order on its channel, ahead of the next page.
 */
export async function planMessage(
  step: StepContext,
  event: StoredEvent,
  config: RoutingConfig,
  channelIds: string[],
): Promise<PlannedDelivery[]> {
  const { incident } = step;
  if (channelIds.length > 0) {
    const deliveries = planDirect(event, config, channelIds);
    const reasons = event.skipped?.map(({ name, reason }) => `${name}: ${reason}`).join(' ');
    if (deliveries.length === 0) throw new StepError(`No channel can take the message. ${reasons}`);
    return deliveries;
  }
  const told = incident
    ? await step.sql.query<{ id: string }>(CHANNELS_TOLD, [incident.id, NO_FOLLOW_UPS])
    : [];
  if (told.length > 0)
    return planDirect(
      event,
      config,
      told.map(({ id }) => id),
    );
  if (!incident) return planNotice(event, config);
  if (!incident.mutedReason)
    return planNotice(event, {
      ...config,
      channels: config.channels.filter(({ kind }) => !NO_FOLLOW_UPS.includes(kind)),
    });
  const skipped = [{ channelId: null, name: 'Everyone', reason: incident.mutedReason }];
  Object.assign(event, { outcome: 'muted', skipped });
  return [];
}
