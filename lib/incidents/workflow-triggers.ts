import { type Happening, happeningsOf, type Trigger, triggersFor } from '@/lib/routing/workflow-triggers';
import { type Ledger, routable } from './ledger';

/** The workflows that a ledger's changes start. A muted incident starts none. Call after routing its news. */
export function triggersIn(ledger: Ledger): Trigger[] {
  if (ledger.config.workflows.length === 0) return [];
  const turns = ledger.turns.map(({ incident, occasion }): Happening => {
    const { id: incidentId, eventId: id } = incident.record;
    return { occasion, event: { ...routable(incident), id, incidentId } };
  });
  const muted = new Set<string | null>(
    [...ledger.changedIncidents].flatMap(({ id, mute }) => (mute ? id : [])),
  );
  const heard = [...happeningsOf(ledger.events), ...turns].filter(
    ({ event }) => !muted.has(event.incidentId),
  );
  return triggersFor(heard, ledger);
}
