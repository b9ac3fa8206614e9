import type { IncidentSnapshot } from '@/lib/channels/kinds/message';
import { type Announcement, planDelivery } from '@/lib/dispatch/plan';
import { route } from '@/lib/routing/route';
import type { Ledger, LiveIncident, News } from './ledger';

export function announcementAbout(
  { record, traceId }: LiveIncident,
  type: string,
  extra: Pick<IncidentSnapshot, 'actorName' | 'note'> = {},
): Announcement {
  const { workspaceId, eventId, id, title, severity, number, status, alertCount, firingCount } = record;
  const snapshot = {
    number,
    status,
    alertCount,
    firingCount,
    openedAt: record.openedAt.toISOString(),
    ...extra,
  };
  return { workspaceId, eventId, incidentId: id, traceId, type, title, severity, snapshot };
}

/** News that follows unrouted news goes out with it. */
export function addNews(ledger: Ledger, incident: LiveIncident, news: News): void {
  if (ledger.news.get(incident)?.type !== 'incident.opened') ledger.news.set(incident, news);
}

/** Plans a message to every channel that already knows of the incident. */
export function tellThoseTold(ledger: Ledger, incident: LiveIncident, announcement: Announcement): void {
  for (const channel of ledger.config.channels) {
    if (incident.told.has(channel.id))
      ledger.deliveries.push(planDelivery(announcement, channel, ledger.now));
  }
}

/** Routes an incident's waiting news. A channel that hears of it for the first time hears that it opened. */
export function routeNews(ledger: Ledger, incident: LiveIncident): void {
  const news = ledger.news.get(incident);
  if (!news) return;
  ledger.news.delete(incident);
  const { eventType: type, labels, told, record } = incident;
  if (told.size > 0)
    tellThoseTold(ledger, incident, announcementAbout(incident, news.type, { note: news.note }));

  const { channels, skipped } = route({ type, labels, severity: record.severity }, ledger.config);
  const opened = announcementAbout(incident, 'incident.opened');
  for (const channel of channels) {
    if (!told.has(channel.id)) ledger.deliveries.push(planDelivery(opened, channel, ledger.now));
    told.add(channel.id);
  }
  const leftOut = skipped.filter(({ channelId }) => !told.has(channelId));
  news.entry.skipped = leftOut.length > 0 ? leftOut : null;
}
