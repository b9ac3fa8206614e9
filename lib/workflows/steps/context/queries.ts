import { queryCapability } from '@/lib/connections/query';
import { isRecord, type Json } from '@/lib/platform/json';
import { byteLength } from '@/lib/platform/text';
import { renderInTurn } from '../in-turn';
import type { StepContext } from '../step';
import type { ContextConfig } from './definition';

const DEFAULT_LIMIT = 20;
/** For all of a step's queries together, which leaves room in its output for the rest. */
const MOST_BYTES = 160 * 1024;

type NamedQuery = ContextConfig['queries'][number];

async function rendered(value: unknown, step: StepContext): Promise<unknown> {
  if (typeof value === 'string') return renderInTurn(step, value);
  if (Array.isArray(value)) return Promise.all(value.map((item) => rendered(item, step)));
  if (!isRecord(value)) return value;
  const parts = Object.entries(value).map(async ([key, part]) => [key, await rendered(part, step)] as const);
  return Object.fromEntries(await Promise.all(parts));
}

function fitting(items: Json[], mostBytes: number): Json[] {
  let bytes = 0;
  return items.filter((item) => (bytes += byteLength(JSON.stringify(item))) <= mostBytes);
}

/** Throws if no provider answered. */
export async function runQuery(
  { name, capability, query }: NamedQuery,
  step: StepContext,
  queryCount: number,
): Promise<{ data: Json[]; problems: string[] }> {
  const given = (await rendered(query, step)) as Record<string, unknown>;
  const isBareMetrics = capability === 'metrics' && !given.metric && !given.expression;
  const about = isBareMetrics && step.incident ? { incidentId: step.incident.id } : {};
  const input = { limit: DEFAULT_LIMIT, ...about, ...given };
  const labels = given.scope ? undefined : step.event?.labels;
  const { data: all, providers } = await queryCapability(step, capability, input, labels);
  const errors = providers.flatMap((provider) =>
    provider.error ? `${provider.name}: ${provider.error}` : [],
  );
  if (errors.length > 0 && errors.length === providers.length) throw new Error(errors.join(' '));
  const data = fitting(all, MOST_BYTES / queryCount);
  if (data.length < all.length)
    errors.push(`Only ${data.length} of ${all.length} results were small enough to keep.`);
  return { data, problems: errors.map((error) => `${name}: ${error}`) };
}
