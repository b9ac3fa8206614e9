import { Ban, CircleCheck, CircleDot, CircleX, RefreshCw } from 'lucide-react';
import { ALERT_LOOKS, INCIDENT_LOOKS, type StateLook } from '@/components/common/badges';
import type { Capability, Item } from '@/lib/connections/schema';
import { plural } from '@/lib/platform/text';

export type Listed = Exclude<Capability, 'logs' | 'metrics'>;

/** A result as one row of a list. */
export interface Summary {
  title: string;
  state?: StateLook;
  details: (string | null)[];
  at?: string | null;
}

const DEPLOYMENT_LOOKS: Partial<Record<Item<'deployments'>['status'], StateLook>> = {
  running: { tone: 'info', icon: RefreshCw, label: 'Running' },
  succeeded: { tone: 'success', icon: CircleCheck, label: 'Succeeded' },
  failed: { tone: 'critical', icon: CircleX, label: 'Failed' },
  cancelled: { tone: 'neutral', icon: Ban, label: 'Cancelled' },
};

const TICKET_LOOKS: Record<Item<'tickets'>['status'], StateLook> = {
  open: { tone: 'info', icon: CircleDot, label: 'Open' },
  closed: { tone: 'neutral', icon: CircleCheck, label: 'Closed' },
};

export const SUMMARIES: { [Of in Listed]: (item: Item<Of>) => Summary } = {
  incidents: ({ key, title, status, severity, service, environment, openedAt }) => ({
    title: key ? `${key} ${title}` : title,
    state: INCIDENT_LOOKS[status],
    details: [severity, service, environment],
    at: openedAt,
  }),
  alerts: ({ title, status, severity, service, environment, firedAt }) => ({
    title,
    state: ALERT_LOOKS[status],
    details: [severity, service, environment],
    at: firedAt,
  }),
  tickets: ({ key, title, status, state, assignee, createdAt }) => ({
    title,
    state: TICKET_LOOKS[status],
    details: [key, state?.toLowerCase() === status ? null : state, assignee],
    at: createdAt,
  }),
  messaging: ({ text, channel, recipient, status, at }) => ({
    title: text,
    details: [channel, recipient, status],
    at,
  }),
  services: ({ name, teams, environments, lastSeenAt }) => ({
    title: name,
    details: [teams.join(', '), environments.join(', ')],
    at: lastSeenAt,
  }),
  deployments: ({ title, status, service, environment, version, at }) => ({
    title,
    state: DEPLOYMENT_LOOKS[status],
    details: [service, environment, version],
    at,
  }),
  teams: ({ name, members }) => ({ title: name, details: [members.map((member) => member.name).join(', ')] }),
  plans: ({ name, description, steps }) => ({
    title: name,
    details: [plural(steps.length, 'step'), description],
  }),
};
