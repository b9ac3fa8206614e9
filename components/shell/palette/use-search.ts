import { Activity, Flame, Search, Send } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useApi, withQuery } from '@/components/common/api';
import { ALERT_LOOKS, DELIVERY_LOOKS } from '@/components/common/badges';
import { destinationOf } from '@/components/deliveries/columns';
import type { SearchResults } from '@/lib/overview/search-schema';
import type { Groups } from './entry';
import { incidentEntry } from './use-incident-entries';

const TYPING_PAUSE_MS = 200;
const LISTS = ['incidents', 'alerts', 'deliveries', 'events'];

/** The index cannot help with fewer than three characters, but a number is worth the wait. */
const WORTH_ASKING = /.{3}|^#?\d+$/;

function resultGroups({ event, incidents, alerts, deliveries }: SearchResults): Groups {
  return {
    Event: event
      ? [{ key: event.id, label: event.title, icon: Activity, target: `/events?event=${event.id}` }]
      : [],
    Incidents: incidents.data.map(incidentEntry),
    Alerts: alerts.data.map(({ id, title, status, incidentNumber }) => ({
      key: id,
      label: title,
      detail: `${ALERT_LOOKS[status].label}, in #${incidentNumber}`,
      icon: Flame,
      target: `/alerts?alert=${id}`,
    })),
    Deliveries: deliveries.data.map((delivery) => ({
      key: delivery.id,
      label: delivery.title,
      detail: `${DELIVERY_LOOKS[delivery.status].label}, ${destinationOf(delivery)}`,
      icon: Send,
      target: `/deliveries?delivery=${delivery.id}`,
    })),
  };
}

interface Found {
  groups: Groups;
  /** What to say while there are no results to show. */
  note?: string;
}

/**
 * Nothing is offered until the answer to this very text is in, so the best result is the one that Enter takes.
 * `hasOthers` says that the palette has something else to offer.
 */
export function useSearch(q: string, hasOthers: boolean): Found {
  const [settled, setSettled] = useState(q);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(q), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [q]);
  const asks = WORTH_ASKING.test(q);
  const { data, error } = useApi<SearchResults>(asks && settled === q ? '/search' : null, { q, limit: 4 });

  if (!q) return { groups: {} };
  if (asks && !data && !error) return { groups: {}, note: 'Searching…' };
  const results = data ? resultGroups(data) : {};
  const lists = LISTS.map((list) => ({
    key: `search ${list}`,
    label: `Search ${list} for “${q}”`,
    icon: Search,
    target: withQuery(`/${list}`, { q }),
  }));
  const nothing = data && Object.values(results).flat().length === 0;
  return {
    groups: { ...results, 'In a list': nothing ? lists.slice(-1) : lists },
    note: error?.message ?? (nothing && !hasOthers ? 'No incident, alert or delivery matches.' : undefined),
  };
}
