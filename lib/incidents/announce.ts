import { addressingOf } from '@/lib/routing/addressing';
import { filterMismatch } from '@/lib/routing/match-filter';
import { inhibitionOn, type Kin, silenceOn, type TimedMute } from '@/lib/routing/mute';
import { route } from '@/lib/routing/route';
import { announcementAbout, listenerAt, tell, tellChannelsTold } from './audience';
import { startEscalation, stopPaging } from './escalate';
import { addSkips, type Ledger, type LiveIncident, type News, routable } from './ledger';

/** News that follows unrouted news goes out with it. */
export function addNews(ledger: Ledger, incident: LiveIncident, news: News): void {
  const earlier = ledger.news.get(incident);
  if (!earlier) ledger.news.set(incident, news);
  else if (earlier.entry.type !== 'opened' && (news.pages || !earlier.pages)) ledger.news.set(incident, news);
}

/** Call when an incident enters the ledger or its event changes. */
export function considerAsParent(ledger: Ledger, incident: LiveIncident): void {
  const fits = ledger.config.inhibitions.some(({ parent }) => !filterMismatch(parent, routable(incident)));
  if (fits || ledger.parents.has(incident.record.id)) ledger.parents.set(incident.record.id, incident);
}

function kinOf(incident: LiveIncident): Kin {
  const { id, number, title, mute } = incident.record;
  return { ...routable(incident), id, number, title, mute };
}

function findMute({ config, now, parents }: Ledger, incident: LiveIncident): TimedMute | undefined {
  const silence = silenceOn(routable(incident), config, now);
  if (silence || parents.size === 0) return silence;
  const running = [...parents.values()].filter(({ record }) => !record.resolvedAt);
  return inhibitionOn(kinOf(incident), running.map(kinOf), config, now);
}

/** Answers whether the incident is kept quiet now, by a grouping wait or a mute, and brings its mute up to date. */
export function keepQuiet(ledger: Ledger, incident: LiveIncident): boolean {
  const { record } = incident;
  if (!record.mute && record.announceAt && record.announceAt > ledger.now) return true;
  const found = findMute(ledger, incident);
  if (!found) return false;
  const isNew = record.mute?.reason !== found.mute.reason;
  Object.assign(record, { mute: found.mute, announceAt: found.until });
  ledger.changedIncidents.add(record);
  if (isNew) ledger.note(incident, 'muted', `Nobody is told for now. ${found.mute.reason}`);
  stopPaging(ledger, incident, 'The mute');
  return true;
}

/** Channels that know of the incident get an update; one that hears of it for the first time hears that it opened. */
function broadcast(ledger: Ledger, incident: LiveIncident, { entry, note }: News): void {
  if (incident.listeners.length > 0)
    tellChannelsTold(ledger, incident, announcementAbout(incident, 'incident.updated', { note }));
  const addressing = addressingOf(incident.monitorIds, ledger.config);
  const { destinations, skipped } = route(routable(incident), ledger.config, ledger.now, addressing);
  const opened = announcementAbout(incident, 'incident.opened', { note });
  for (const to of destinations) if (!listenerAt(incident, to)) tell(ledger, incident, opened, to);
  addSkips(
    entry,
    skipped.filter(
      ({ channelId }) => !incident.listeners.some((each) => each.channelId === channelId && !each.contact),
    ),
  );
  incident.record.toldAt = ledger.now;
}

/** Routes an incident's waiting news. While it is kept quiet the news is dropped, as all is told when that ends. */
export function routeNews(ledger: Ledger, incident: LiveIncident): void {
  const news = ledger.news.get(incident);
  ledger.news.delete(incident);
  if (!news || keepQuiet(ledger, incident)) return;
  const { record } = incident;
  const wasQuiet = record.mute !== null || record.announceAt !== null;
  const isFirstWord = record.toldAt === null;
  [record.mute, record.announceAt] = [null, null];
  broadcast(ledger, incident, news);
  if ((news.pages || wasQuiet) && record.status === 'open')
    startEscalation(ledger, incident, news.entry, isFirstWord ? undefined : news.note);
}

export function routeAllNews(ledger: Ledger): void {
  for (const incident of ledger.news.keys()) routeNews(ledger, incident);
}
