import { authorise, type Context } from '@/lib/access/context';
import { listAlerts } from '@/lib/alerts/read';
import { listDeliveries } from '@/lib/deliveries/read';
import { getEvent } from '@/lib/events/read';
import { findTracedEvent } from '@/lib/events/trace';
import { listIncidents } from '@/lib/incidents/read';
import { parseInput } from '@/lib/platform/errors';
import { searchQuerySchema, type SearchResults } from './search-schema';

/** Asks each list, so that a list given the same `q` shows the same rows and goes on from there. */
export async function search(context: Context, input: unknown): Promise<SearchResults> {
  const workspaceId = authorise(context, 'viewer');
  const query = parseInput(searchQuerySchema, input);
  const [traced, incidents, alerts, deliveries] = await Promise.all([
    findTracedEvent(context.db, workspaceId, query.q),
    listIncidents(context, query),
    listAlerts(context, query),
    listDeliveries(context, query),
  ]);
  return { event: traced && (await getEvent(context, traced.id)), incidents, alerts, deliveries };
}
