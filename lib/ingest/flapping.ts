import { addNews } from '@/lib/incidents/announce';
import type { Ledger } from '@/lib/incidents/ledger';
import type { AlertRecord } from '@/lib/incidents/records';
import { later, SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import type { FiringAlert } from './firing-alerts';

/** Marks a new alert as flapping if it has fired often of late. The message that announces it says so. */
export function detectFlapping(
  ledger: Ledger,
  { alert, incident }: FiringAlert,
  recentEpisodes: number,
): void {
  const { flapping } = ledger.config.noise;
  if (!flapping || recentEpisodes + 1 < flapping.firings) return;
  alert.flappingUntil = later(ledger.now, flapping.withinSeconds * SECOND);
  const period = describeDuration(flapping.withinSeconds * SECOND);
  const note = `Flapping: it fired ${recentEpisodes + 1} times in ${period}. It resolves once it has stayed clear for that long`;
  addNews(ledger, incident, { entry: ledger.note(incident, 'flapping', note), note, pages: false });
  const news = ledger.news.get(incident);
  if (news) news.note = note;
}

/** Takes in a change of a flapping alert without telling anyone, and answers whether it did. */
export function absorbFlap(ledger: Ledger, alert: AlertRecord, status: 'firing' | 'resolved'): boolean {
  const { flapping } = ledger.config.noise;
  const isClear = alert.settleAt !== null;
  const isFlapping = isClear || (flapping && alert.flappingUntil && alert.flappingUntil > ledger.now);
  if (!isFlapping || (status === 'firing' && !isClear)) return false;
  if (status === 'resolved' && isClear) return true;
  alert.flappingUntil = later(ledger.now, (flapping?.withinSeconds ?? 0) * SECOND);
  alert.settleAt = status === 'resolved' ? alert.flappingUntil : null;
  return true;
}
