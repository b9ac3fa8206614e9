import { z } from 'zod';
import { SEVERITIES } from '@/lib/events/severity';
import { ALERT_STATUSES, INCIDENT_STATUSES } from '@/lib/incidents/schema';
import {
  choiceListSchema,
  choiceSchema,
  instantSchema,
  secondsSchema,
  textSchema,
} from '@/lib/platform/schema-parts';
import { type Capability, scopeSchema } from './capabilities';
import { DEPLOYMENT_STATUSES, LOG_LEVELS, TICKET_STATUSES } from './results';

function optionalText(maxLength: number): z.ZodOptional<z.ZodType<string | undefined, string>> {
  return textSchema(maxLength)
    .transform((text) => text || undefined)
    .optional();
}

const anyQuery = z.strictObject({
  scope: scopeSchema.default({}),
  incidentId: optionalText(36).describe(
    'An incident’s id or number. Asks what is related to it: its labels and its time fill in what the query leaves out.',
  ),
  provider: optionalText(100).describe('Asks only this one: a connection’s id or name, or `tocsin`.'),
  limit: z.int().min(1).max(200).default(50).describe('The most results from each provider.'),
  cursor: optionalText(20_000).describe('The `nextCursor` of the page before.'),
});

const search = optionalText(500).describe('Text that a result must contain, in any letter case.');
const searchQuery = anyQuery.extend({ search });

const window = {
  from: instantSchema.optional(),
  to: instantSchema.optional().describe('By default, now.'),
  lastSeconds: secondsSchema(1, 366 * 86_400)
    .optional()
    .describe('In place of `from`: this long before `to`.'),
};

const timedQuery = searchQuery.extend(window);

const labelName = textSchema(200).min(1, 'Required');
const labels = z
  .record(labelName, textSchema(1000))
  .refine((given) => Object.keys(given).length <= 20, 'At most 20 labels')
  .optional()
  .describe('The provider’s own labels, each with the value that it must have.');

const severity = choiceListSchema(SEVERITIES).optional();

export const AGGREGATIONS = ['sum', 'avg', 'min', 'max', 'count'] as const;

export const QUERY_SCHEMAS = {
  incidents: timedQuery.extend({ status: choiceListSchema(INCIDENT_STATUSES).optional(), severity }),
  alerts: timedQuery.extend({ status: choiceListSchema(ALERT_STATUSES).optional(), severity }),
  logs: timedQuery.extend({
    labels,
    level: choiceListSchema(LOG_LEVELS).optional(),
    expression: optionalText(5000).describe('In the provider’s language, such as LogQL. The scope is added.'),
  }),
  metrics: anyQuery
    .extend({
      ...window,
      metric: optionalText(500).describe('A metric’s name.'),
      labels,
      rate: z.boolean().optional().describe('Gives a counter’s increase per second.'),
      aggregation: choiceSchema(AGGREGATIONS).optional(),
      groupBy: z.array(labelName).max(20).optional().describe('The labels that an aggregation keeps.'),
      expression: optionalText(5000).describe(
        'In place of `metric`, in the provider’s language, such as PromQL. The scope is added.',
      ),
      stepSeconds: secondsSchema(1, 86_400)
        .optional()
        .describe('Between points. By default, what gives about 120 of them.'),
    })
    .superRefine(({ metric, expression, incidentId, rate, aggregation, groupBy }, context) => {
      const refuse = (field: string, message: string): void =>
        context.addIssue({ code: 'custom', path: [field], message });
      if (!metric && !expression && !incidentId)
        refuse('metric', 'Give a metric, an expression or an incidentId');
      if (metric && expression) refuse('expression', 'Give a metric or an expression, not both');
      if (!metric && (rate || aggregation)) refuse(rate ? 'rate' : 'aggregation', 'Needs a metric');
      if (groupBy?.length && !aggregation) refuse('groupBy', 'Needs an aggregation');
    })
    .meta({ examples: [{ metric: 'http_requests_total', rate: true, scope: { service: 'checkout' } }] }),
  tickets: timedQuery.extend({ status: choiceListSchema(TICKET_STATUSES).optional() }),
  messaging: timedQuery.extend({ channel: optionalText(100).describe('A channel’s name.') }),
  services: searchQuery,
  deployments: timedQuery.extend({ status: choiceListSchema(DEPLOYMENT_STATUSES).optional() }),
  teams: searchQuery,
  plans: searchQuery,
} satisfies Record<Capability, z.ZodType>;

export const metricDiscoverySchema = timedQuery;

export type Query<Of extends Capability> = z.output<(typeof QUERY_SCHEMAS)[Of]>;
/** The fields that queries share. */
export type CommonQuery = z.output<typeof timedQuery>;
