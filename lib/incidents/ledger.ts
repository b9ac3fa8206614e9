import type { PlannedDelivery } from '@/lib/dispatch/plan';
import type { StoredEvent } from '@/lib/events/schema';
import { newId } from '@/lib/platform/ids';
import type { RoutingConfig } from '@/lib/routing/route';
import type { AlertRecord, IncidentRecord, TimelineRecord } from './records';
import type { TimelineType } from './schema';

/** An incident in memory, with what routing needs from its event and its deliveries. */
export interface LiveIncident {
  record: IncidentRecord;
  traceId: string;
  eventType: string;
  labels: Record<string, string>;
  /** Ids of the channels that were told of it. */
  told: Set<string>;
}

/** News about an incident that has not been routed yet. */
export interface News {
  type: 'incident.opened' | 'incident.updated';
  note?: string;
  entry: TimelineRecord;
}

/**
 * All that one transaction does to a workspace's incidents, worked out in memory and then written
 * in one statement. The workspace's lock is held throughout, so nothing changes underneath.
 */
export class Ledger {
  readonly events: StoredEvent[] = [];
  readonly deliveries: PlannedDelivery[] = [];
  readonly timeline: TimelineRecord[] = [];
  readonly changedIncidents = new Set<IncidentRecord>();
  readonly changedAlerts = new Set<AlertRecord>();
  /** Incidents that were ended while alerts that are not in memory still fired. */
  readonly endedEarly = new Set<string>();
  /** Kept until the end, so that many alerts for one incident in a batch make one message. */
  readonly news = new Map<LiveIncident, News>();

  constructor(
    readonly workspaceId: string,
    readonly config: RoutingConfig,
    readonly now: Date,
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
