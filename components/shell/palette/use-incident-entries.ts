import { Siren } from 'lucide-react';
import { useHasRole } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { INCIDENT_LOOKS } from '@/components/common/badges';
import { useIncidentAction } from '@/components/incidents/action-button';
import { ACTION_LOOKS, appliesTo } from '@/components/incidents/action-looks';
import type { IncidentAction, IncidentView } from '@/lib/incidents/schema';
import type { Page } from '@/lib/platform/paging';
import { type Entry, matching } from './entry';

const MOST_SHOWN = 6;

export function incidentEntry({ id, number, title, status }: IncidentView): Entry {
  const label = `#${number} ${title}`;
  return {
    key: id,
    label,
    detail: INCIDENT_LOOKS[status].label,
    icon: Siren,
    target: `/incidents/${number}`,
  };
}

/** An action must be asked for by name, so that Enter after a search never changes an incident. */
function actionNamed(word: string): IncidentAction | undefined {
  if (word.length >= 3 && 'acknowledge'.startsWith(word)) return 'acknowledge';
  return word === 'resolve' ? word : undefined;
}

/** The active incidents that match, or after "ack" or "resolve", that action on each. */
export function useIncidentEntries(typed: string): Entry[] {
  const { run } = useIncidentAction();
  const canAct = useHasRole('responder');
  const active =
    useApi<Page<IncidentView>>('/incidents', { status: ['open', 'acknowledged'] }).data?.data ?? [];
  const [first = '', ...rest] = typed.toLowerCase().split(/\s+/);
  const action = canAct && actionNamed(first);
  const text = action ? rest.join(' ') : typed;
  // "1" means #1, and not the newest incident that has a 1 in it.
  const number = /^#?(\d+)$/.exec(text)?.[1];
  const entries = active
    .filter((incident) => !number || incident.number === Number(number))
    .flatMap((incident): Entry | [] => {
      const entry = incidentEntry(incident);
      if (!action) return entry;
      if (!appliesTo(action, incident.status)) return [];
      const { label, icon } = ACTION_LOOKS[action];
      const target = (): unknown => run({ id: incident.id, action });
      return { key: `${action} ${entry.key}`, label: `${label} ${entry.label}`, icon, target };
    });
  return matching(entries, text).slice(0, MOST_SHOWN);
}
