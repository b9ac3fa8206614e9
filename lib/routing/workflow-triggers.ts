import type { EventOutcome, StoredEvent } from '@/lib/events/schema';
import { rowSet, rowsParameter } from '@/lib/platform/db/row-set';
import type { Sql } from '@/lib/platform/db/sql';
import { newId } from '@/lib/platform/ids';
import type { RoutingConfig } from './config';
import { passes, type Routable } from './match-filter';
import { mayJoinChain, type StartOccasion } from './workflow-listeners';

/** Something that may start workflows, with the event that they would work on. */
export interface Happening {
  occasion: StartOccasion;
  event: Routable & Pick<StoredEvent, 'id' | 'incidentId' | 'chain'>;
}

export interface Trigger {
  id: string;
  workspaceId: string;
  workflowId: string;
  eventId: string;
  chain: string[];
}

const OCCASIONS: Partial<Record<EventOutcome, StartOccasion>> = {
  opened: 'opened',
  grouped: 'grouped',
  raised: 'raised',
  routed: 'notice',
  unrouted: 'notice',
};

const INSERT = rowSet<Trigger>('workflow_triggers', {
  id: 'uuid',
  workspaceId: 'uuid',
  workflowId: 'uuid',
  eventId: 'uuid',
  chain: 'jsonb',
}).insert('$1');

export function happeningsOf(events: StoredEvent[]): Happening[] {
  return events.flatMap((event) => {
    const occasion = OCCASIONS[event.outcome];
    return occasion ? { occasion, event } : [];
  });
}

export function triggersFor(
  happenings: Happening[],
  { workspaceId, config, now }: { workspaceId: string; config: RoutingConfig; now: Date },
): Trigger[] {
  return happenings.flatMap(({ occasion, event }) => {
    const { id: eventId, chain = [] } = event;
    return config.workflows
      .filter(
        ({ id, startOn, filter }) =>
          startOn.includes(occasion) && mayJoinChain(chain, id) && passes(filter, event, now),
      )
      .map(({ id: workflowId }) => ({ id: newId(), workspaceId, workflowId, eventId, chain }));
  });
}

/** In the transaction that stores their events. A worker makes the runs, so that intake does no more than this. */
export async function saveTriggers(sql: Sql, triggers: Trigger[]): Promise<void> {
  if (triggers.length > 0) await sql.execute(INSERT, [rowsParameter(triggers)]);
}
