import { authorise, type Context } from '@/lib/access/context';
import { parseInput } from '@/lib/platform/errors';
import { readCursor, writeCursor } from './cursor';
import { isProviderError } from './kinds/provider-error';
import type { Asked, ProviderPage, ProviderQuery } from './kinds/types';
import { callProvider, withoutSecrets } from './open';
import { OWN_QUERIES } from './own';
import { type Answerer, findAnswerers } from './providers';
import { findSubject, scopeFor, windowOf } from './question';
import {
  type Capability,
  type CommonQuery,
  type Item,
  type MetricDescriptor,
  metricDiscoverySchema,
  QUERY_SCHEMAS,
  type QueryResults,
  type Results,
} from './schema';

type Ask<Result> = (answerer: Answerer, query: Asked) => Promise<ProviderPage<Result>> | undefined;
type Outcome<Result> = ProviderPage<Result> & Answerer & { error?: string };

const OWN_SCOPE_LABELS = { service: 'service', team: 'team', environment: 'environment' };
const MOST_WARNINGS = 10;

/** Results that have no time keep their providers' order. */
function timeOf(result: object): string {
  const { at, openedAt, firedAt, createdAt } = result as Record<string, string | undefined>;
  return at ?? openedAt ?? firedAt ?? createdAt ?? '';
}

function merge<Result extends object>(outcomes: Outcome<Result>[]): Omit<Results<Result>, 'nextCursor'> {
  return {
    data: outcomes
      .flatMap(({ items, provider }) => items.map((item) => ({ ...item, provider })))
      .sort((a, b) => timeOf(b).localeCompare(timeOf(a))),
    providers: outcomes.map(({ provider, connection, items, error = null, warnings = [] }) => ({
      ...provider,
      count: items.length,
      error,
      warnings: [...new Set(warnings)]
        .slice(0, MOST_WARNINGS)
        .map((warning) => (connection ? withoutSecrets(connection, warning) : warning)),
    })),
  };
}

async function askAll<Result extends object>(
  context: Context,
  capability: Capability,
  { cursor, ...query }: CommonQuery,
  ask: Ask<Result>,
  labels?: Record<string, string>,
): Promise<Results<Result>> {
  const { incidentId, provider: wanted, lastSeconds: _, ...passedOn } = query;
  const incident = incidentId ? await findSubject(context, incidentId) : undefined;
  const position = cursor ? readCursor(context, { capability, ...query }, cursor) : undefined;
  const now = position?.now ?? context.clock.now().getTime();
  const window = windowOf(capability, query, new Date(now), incident);

  async function askOne(answerer: Answerer): Promise<Outcome<Result>> {
    const scope = scopeFor(
      answerer.connection?.scopeLabels ?? OWN_SCOPE_LABELS,
      query.scope,
      incident?.labels ?? labels,
    );
    const asked = {
      ...passedOn,
      ...window,
      ...scope,
      incident,
      cursor: position?.cursors[answerer.provider.id],
    };
    try {
      return { items: [], ...(await ask(answerer, asked)), ...answerer };
    } catch (error) {
      if (!isProviderError(error)) throw error;
      return { items: [], error: error.message, ...answerer };
    }
  }

  const answerers = await findAnswerers(context, capability, wanted);
  const outcomes = await Promise.all(
    answerers.filter(({ provider }) => !position || provider.id in position.cursors).map(askOne),
  );
  const cursors = Object.fromEntries(
    outcomes.flatMap((one) => (one.cursor ? [[one.provider.id, one.cursor]] : [])),
  );
  return { ...merge(outcomes), nextCursor: writeCursor(context, { capability, ...query }, { now, cursors }) };
}

/**
 * Asks every provider of a capability, side by side. One that fails is reported in `providers`; having none at all
 * is an `AppError` with the code `not-implemented`. The worker passes a context with `systemActor`.
 * An `input` of `{ incidentId }` alone asks what is related to that incident. An event's `labels`
 * fill in the scope as an incident's do.
 */
export async function queryCapability<Of extends Capability>(
  context: Context,
  capability: Of,
  input: unknown,
  labels?: Record<string, string>,
): Promise<QueryResults<Of>> {
  authorise(context, 'viewer');
  const query = parseInput(QUERY_SCHEMAS[capability], input) as CommonQuery;
  const ask: Ask<Item<Of>> = ({ connection }, asked) => {
    const typed = asked as ProviderQuery<Of>;
    if (!connection) return OWN_QUERIES[capability]?.(context, typed);
    const answer = connection.kind.queries[capability];
    return answer && callProvider(context, connection, (call) => answer(call, typed));
  };
  return askAll(context, capability, query, ask, labels);
}

/** The names of the metrics that there are in a scope. */
export async function discoverMetrics(context: Context, input: unknown): Promise<Results<MetricDescriptor>> {
  authorise(context, 'viewer');
  return askAll(context, 'metrics', parseInput(metricDiscoverySchema, input), ({ connection }, asked) => {
    const discover = connection?.kind.discoverMetrics;
    return discover && callProvider(context, connection, (call) => discover(call, asked));
  });
}
