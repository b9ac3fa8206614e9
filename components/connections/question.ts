import { type inferParserType, parseAsStringLiteral } from 'nuqs';
import { searchParam } from '@/components/common/url-params';
import { AGGREGATIONS, CAPABILITIES, type Capability, QUERY_SCHEMAS } from '@/lib/connections/schema';

export const PERIODS = {
  '900': 'Last 15 minutes',
  '3600': 'Last hour',
  '21600': 'Last 6 hours',
  '86400': 'Last 24 hours',
  '604800': 'Last 7 days',
  '2592000': 'Last 30 days',
};

/** What the explorer asks, as it stands in the address. */
export const QUESTION_PARAMS = {
  capability: parseAsStringLiteral(CAPABILITIES).withDefault('services'),
  incident: searchParam,
  service: searchParam,
  team: searchParam,
  environment: searchParam,
  period: parseAsStringLiteral(['', ...Object.keys(PERIODS)]).withDefault(''),
  search: searchParam,
  expression: searchParam,
  metric: searchParam,
  rate: parseAsStringLiteral(['', 'true']).withDefault(''),
  aggregation: parseAsStringLiteral(['', ...AGGREGATIONS]).withDefault(''),
};

export type Question = inferParserType<typeof QUESTION_PARAMS>;

export function takes(capability: Capability, field: string): boolean {
  return field in QUERY_SCHEMAS[capability].shape;
}

/** Until something says which series to draw, the question is which there are. */
export function isDiscovery({ capability, metric, expression, incident, search }: Question): boolean {
  return capability === 'metrics' && !metric && !expression && (!incident || Boolean(search));
}

export function toQuery(question: Question): object {
  const { capability, incident, service, team, environment, period, search, expression } = question;
  const metric = expression ? '' : question.metric;
  const given = {
    scope: { service, team, environment },
    incidentId: incident,
    lastSeconds: Number(period),
    expression,
    metric,
    rate: metric && question.rate === 'true',
    aggregation: metric && question.aggregation,
    search,
  };
  const isTaken = (field: string): boolean =>
    takes(capability, field) || (field === 'search' && isDiscovery(question));
  return Object.fromEntries(Object.entries(given).filter(([field, value]) => value && isTaken(field)));
}
