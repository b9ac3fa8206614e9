import { type Happening, happeningsOf, type Trigger, triggersFor } from '@/lib/routing/workflow-triggers';
import { type Ledger, routable } from './ledger';

/** The workflows that a ledger's changes start. A muted incident starts none. Call after routing its news. */
export function triggersIn(ledger: Ledger): Trigger[] {
  if (ledger.config.workflows.length === 0) return [];
  // A turn works on its incident's own event, but it is the one that caused it which a run may have sent.
  const chains = new Map(
    ledger.events.flatMap(({ incidentId, status, chain }) =>
      chain ? [[`${incidentId} ${status}`, chain]] : [],
    ),
  );
  const turns = ledger.turns.map(({ incident, occasion }): Happening => {
    const { id: incidentId, eventId: id } = incident.record;
    const chain = chains.get(`${incidentId} ${occasion}`);
    return { occasion, event: { ...routable(incident), id, incidentId, chain } };
  });
  const muted = new Set<string | null>(
    [...ledger.changedIncidents].flatMap(({ id, mute }) => (mute ? id : [])),
  );
  const heard = [...happeningsOf(ledger.events), ...turns].filter(
    ({ event }) => !muted.has(event.incidentId),
  );
  return triggersFor(heard, ledger);
}
