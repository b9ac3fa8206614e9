import { authorise, type Context } from '@/lib/access/context';
import { type Explanation, explainSchema } from '@/lib/escalation/schema';
import { normaliseEvent } from '@/lib/events/normalise';
import { findEvent } from '@/lib/events/read';
import { type NormalEvent, OUTCOME_EXPLANATIONS } from '@/lib/events/schema';
import { API_SOURCE, contentOf, MONITOR_SOURCE } from '@/lib/events/store';
import { routeAllNews } from '@/lib/incidents/announce';
import { DryRun } from '@/lib/incidents/dry-run';
import { parseInput } from '@/lib/platform/errors';
import { monitorIdsOf } from '@/lib/routing/addressing';
import { applyEvent, arrive } from './apply';
import { FiringAlerts } from './firing-alerts';

/** Without its keys, so that it is not taken for a repeat of itself. */
async function asIfNew(context: Context, id: string): Promise<{ normal: NormalEvent; monitorId?: string }> {
  const row = await findEvent(context, id);
  const normal: NormalEvent = {
    ...contentOf(row),
    status: row.status ? 'firing' : null,
    dedupKey: null,
    groupKey: null,
    shortened: null,
  };
  return { normal, monitorId: monitorIdsOf(row)[0] };
}

/** Who would be told of this event at this time, how and when, and why nobody else would. Sends and stores nothing. */
export async function explainEvent(context: Context, input: unknown): Promise<Explanation> {
  const workspaceId = authorise(context, 'viewer');
  const { event: given, eventId = '', at = context.clock.now() } = parseInput(explainSchema, input);
  const { normal, monitorId } = given ? { normal: normaliseEvent(given) } : await asIfNew(context, eventId);

  const run = await DryRun.begin(context, workspaceId, at);
  const event = arrive(run, normal, monitorId ? MONITOR_SOURCE : API_SOURCE);
  const firing = await FiringAlerts.load(context.sql, run, event.status ? [event] : []);
  // Only now, when it can no longer be found to repeat: the key says whom a monitor addresses.
  if (monitorId) event.dedupKey = monitorId;
  applyEvent(run, firing, event, 'this event');
  routeAllNews(run);
  const incident = run.timeline.length > 0 ? firing.alert(event)?.incident : undefined;
  if (incident) run.playOut(incident);

  const stages = run.stages();
  if (stages.length === 0) {
    const summary = OUTCOME_EXPLANATIONS[event.outcome];
    stages.push({
      at: at.toISOString(),
      summary,
      messages: run.foresee(run.deliveries),
      skipped: event.skipped ?? [],
    });
  }
  return {
    at: at.toISOString(),
    outcome: event.outcome,
    reachesAnyone: stages.some(({ messages }) => messages.length > 0),
    stages,
  };
}
