import { describeDuration, plural, shorten } from '@/lib/platform/text';
import type { PastIncident } from '../evidence';
import type { Recommendation } from '../schema';
import { linkTo, type Rule } from './rule';

const MOST_NOTES = 3;

const lengthOf = ({ openedAt, resolvedAt }: PastIncident): number =>
  (resolvedAt ?? openedAt).getTime() - openedAt.getTime();

function whatHelped(incident: PastIncident, publicUrl: string): Recommendation {
  return {
    basis: 'history',
    title: `See how ${incident.isSameAlert ? 'this alert' : 'a similar incident'} was handled in #${incident.number}`,
    detail: `Its last note: “${shorten(incident.note ?? '', 600)}”`,
    links: [linkTo(incident, publicUrl)],
  };
}

function recurrence(past: PastIncident[], hasNotes: boolean, publicUrl: string): Recommendation {
  const median = past.map(lengthOf).sort((a, b) => a - b)[Math.floor(past.length / 2)] ?? 0;
  const lasted = median < 1000 ? 'under a second' : describeDuration(median);
  return {
    basis: 'history',
    title: 'Compare it with the earlier times',
    detail: [
      past.length > 1
        ? `The last ${plural(past.length, 'incident')} like it typically lasted ${lasted}.`
        : `One incident like it lasted ${lasted}.`,
      ...(hasNotes ? [] : ['Nobody noted the cause: add a note this time, and it is shown here the next.']),
    ].join(' '),
    links: past.slice(0, 3).map((incident) => linkTo(incident, publicUrl)),
  };
}

export const historyRule: Rule = ({ past }, publicUrl) => {
  const noted = past
    .filter(({ note }, index) => note && past.findIndex((other) => other.note === note) === index)
    .sort((a, b) => Number(b.isSameAlert) - Number(a.isSameAlert))
    .slice(0, MOST_NOTES);
  const notes = noted.map((incident) => whatHelped(incident, publicUrl));
  return past.length > noted.length ? [...notes, recurrence(past, noted.length > 0, publicUrl)] : notes;
};
