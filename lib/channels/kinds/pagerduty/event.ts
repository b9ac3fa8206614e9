import type { Severity } from '@/lib/events/severity';
import { shorten } from '@/lib/platform/text';
import type { Card } from '../card';
import { fitCard } from '../fit';
import type { Rendered } from '../types';

interface TriggerEvent {
  event_action: 'trigger';
  dedup_key: string;
  payload: {
    summary: string;
    source: string;
    severity: Severity;
    timestamp: string;
    custom_details: Record<string, string>;
  };
  client: string;
  client_url?: string;
  links: { href: string; text: string }[];
}

/** The routing key is a secret, so it is added only when sending. */
export type PagerDutyBody = TriggerEvent | { event_action: 'acknowledge' | 'resolve'; dedup_key: string };

/** Facts may share a label, and keys may not. */
function detailsOf({ statusLine, body, facts }: Card): Record<string, string> {
  const details = new Map([['Status', statusLine]]);
  if (body) details.set('Details', body);
  for (const { label, value } of facts) {
    let key = label;
    for (let copy = 2; details.has(key); copy++) key = `${label} (${copy})`;
    details.set(key, value);
  }
  return Object.fromEntries(details);
}

function drawTrigger(card: Card): TriggerEvent {
  const { id, incident, labels, severity, timestamp } = card.message;
  const source = shorten(labels.instance || labels.host || labels.service || 'Tocsin', 255);
  return {
    event_action: 'trigger',
    dedup_key: incident?.id ?? id,
    payload: { summary: card.title, source, severity, timestamp, custom_details: detailsOf(card) },
    client: 'Tocsin',
    client_url: incident?.url,
    links: card.links.map(({ label, url }) => ({ href: url, text: label })),
  };
}

export function renderEvent(card: Card): Rendered<PagerDutyBody> {
  const { incident, type } = card.message;
  const isOver = incident?.status === 'resolved' || incident?.status === 'closed';
  if (incident && (isOver || type === 'incident.acknowledged')) {
    const body = { event_action: isOver ? 'resolve' : 'acknowledge', dedup_key: incident.id } as const;
    return { body, warnings: [], size: null };
  }
  return fitCard(card, { title: 1024, link: 8192, total: 500_000, unit: 'bytes' }, drawTrigger);
}
