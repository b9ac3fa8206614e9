/** The channel that takes every message. */
export const EVERYTHING = 'Everything';
/** The channel that each step of the policy pages. */
export const PAGERS = ['Pager 1', 'Pager 2', 'Pager 3'];

export type Step = 'notice' | 'fire' | 'rise' | 'acknowledge' | 'resolve';

/** An event that its sender got a 202 for. The title names its story. */
export interface Accepted {
  title: string;
  step: Step;
  eventId: string;
}

export interface Message {
  channel: string;
  id: string;
  type: string;
  title: string;
  severity: string;
}

/** A request as its receiver saw it. */
export interface Arrival extends Message {
  headerId: string;
  /** It was answered with a 200. */
  taken: boolean;
}

export interface Delivery extends Message {
  incidentId: string | null;
  status: string;
  isPage: boolean;
  cause: string | null;
}

/** Three accounts of one run: the senders', the receivers' and the database's. Each list is in order of time. */
export interface Ledger {
  accepted: Accepted[];
  arrivals: Arrival[];
  /** Those of the stories. */
  events: { id: string; title: string }[];
  deliveries: Delivery[];
  timeline: { title: string; type: string; summary: string }[];
}
