import type { PlannedDelivery } from '@/lib/dispatch/plan';
import type { Skip, StoredEvent } from '@/lib/events/schema';
import { newId } from '@/lib/platform/ids';
import type { RoutingConfig } from '@/lib/routing/config';
import type { Routable } from '@/lib/routing/match-filter';
import type { Contact } from '@/lib/routing/route';
import type { AlertRecord, IncidentRecord, TimelineRecord } from './records';
import type { TimelineType } from './schema';

/** A channel or contact method that has messages about an incident. */
export interface Listener {
  channelId: string;
  contact?: Contact | null;
  /** One of them has gone out, or is certain to. */
  told: boolean;
  /** One of them can still be withdrawn. */
  waiting: boolean;
  /** One of them is a page. */
  paged: boolean;
}

/** An incident in memory, with what routing needs from its event and its deliveries. */
export interface LiveIncident {
  record: IncidentRecord;
  traceId: string;
  eventType: string;
  labels: Record<string, string>;
  /** The monitors whose alerts fire in it, oldest first. */
  monitorIds: string[];
  listeners: Listener[];
  /** Its deliveries in this ledger. */
  planned: PlannedDelivery[];
}

export function routable({ eventType, labels, record }: LiveIncident): Routable {
  return { type: eventType, labels, severity: record.severity };
}

/** News about an incident that has not been routed yet. */
export interface News {
  entry: TimelineRecord;
  /** Shown on the card, to say why it is sent. */
  note?: string;
  /** Whether escalation starts from its first step. */
  pages: boolean;
}

/**
 * All that one transaction does to a workspace's incidents, worked out in memory and then written
 * in one statement. The workspace's lock is held throughout, so nothing changes underneath.
 * A ledger that is never written is a dry run.
 */
export class Ledger {
  readonly events: StoredEvent[] = [];
  readonly deliveries: PlannedDelivery[] = [];
  readonly timeline: TimelineRecord[] = [];
  readonly changedIncidents = new Set<IncidentRecord>();
  readonly changedAlerts = new Set<AlertRecord>();
  /** Incidents that were ended while alerts that are not in memory still fired. */
  readonly endedEarly = new Set<string>();
  /** Incidents whose stored, waiting messages are to be withdrawn, each with the reason. */
  readonly withdrawals = new Map<string, string>();
  /** Channels whose stored messages about an incident are to stop waiting for their window. */
  readonly hurried: { incident: string; channel: string }[] = [];
  /** Kept until the end, so that many alerts for one incident in a batch make one message. */
  readonly news = new Map<LiveIncident, News>();
  /** Acknowledgements and resolutions of incidents that were not muted, for the workflows that they start. */
  readonly turns: { incident: LiveIncident; occasion: 'acknowledged' | 'resolved' }[] = [];
  /** Running incidents that may inhibit others, by id. */
  readonly parents = new Map<string, LiveIncident>();

  constructor(
    readonly workspaceId: string,
    readonly config: RoutingConfig,
    public now: Date,
    public lastIncidentNumber: number,
  ) {}

  /** Adds to the incident's timeline and marks the incident as changed. */
  note(
    { record }: LiveIncident,
    type: TimelineType,
    summary: string,
    actorName: string | null = null,
  ): TimelineRecord {
    const { workspaceId, now: at } = this;
    const entry = {
      id: newId(),
      workspaceId,
      incidentId: record.id,
      at,
      type,
      actorName,
      summary,
      skipped: null,
    };
    this.timeline.push(entry);
    this.changedIncidents.add(record);
    return entry;
  }
}

export function addSkips(entry: TimelineRecord, skipped: Skip[]): void {
  if (skipped.length > 0) entry.skipped = [...(entry.skipped ?? []), ...skipped];
}
