import type { EventContent } from '@/lib/events/schema';
import type { HostReading } from '@/lib/host/schema';

/** What is analysed: an incident, or an event or run that has none. */
export interface Subject extends Pick<
  EventContent,
  'type' | 'title' | 'body' | 'severity' | 'labels' | 'fields'
> {
  beganAt: Date;
  incident?: { id: string; number: number };
}

export interface OtherIncident {
  id: string;
  number: number;
  title: string;
  openedAt: Date;
  resolvedAt: Date | null;
}

export interface PastIncident extends OtherIncident {
  /** Whether the very same alert fired, and not only one with a like title. */
  isSameAlert: boolean;
  /** The last thing that someone wrote on it. */
  note: string | null;
}

export interface Neighbour extends OtherIncident {
  labels: Record<string, string>;
}

export interface Deployment {
  title: string;
  at: Date;
  url: string | null;
  /** False when the subject names no service, so that any service's deployment is listed. */
  isSameService: boolean;
}

/** All that the rules and a provider go by. */
export interface Evidence {
  subject: Subject;
  hosts: HostReading[];
  /** Newest first. */
  deployments: Deployment[];
  /** Newest first. */
  past: PastIncident[];
  neighbours: Neighbour[];
  /** The outputs of a workflow's `context` steps. */
  gathered: unknown;
}
