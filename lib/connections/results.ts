import { z } from 'zod';
import { SEVERITIES } from '@/lib/events/severity';
import { ALERT_STATUSES, INCIDENT_STATUSES } from '@/lib/incidents/schema';
import type { Capability } from './capabilities';

// These also read plugins' replies, so what a provider may not know can be left out.
const text = z.string().nullable().default(null);
const time = z.iso
  .datetime({ offset: true })
  .overwrite((given) => new Date(Date.parse(given) || 0).toISOString());
const laterTime = time.nullable().default(null);
const labels = z.record(z.string(), z.string()).default({});
const names = z.array(z.string()).default([]);

const linked = z.object({
  id: z.string().min(1).describe('Unique within its provider.'),
  url: z
    .url({ protocol: /^https?$/ })
    .nullable()
    .default(null)
    .describe('Where the provider shows it.'),
});

const scoped = linked.extend({ service: text, team: text, environment: text });

export const LOG_LEVELS = ['debug', 'info', 'warning', 'error', 'critical'] as const;
export const TICKET_STATUSES = ['open', 'closed'] as const;
export const DEPLOYMENT_STATUSES = ['running', 'succeeded', 'failed', 'cancelled', 'unknown'] as const;

/** One result of each capability, as a provider gives it. */
export const ITEM_SCHEMAS = {
  incidents: scoped.extend({
    key: text.describe('What people call it, such as `#42`.'),
    title: z.string(),
    status: z.enum(INCIDENT_STATUSES),
    severity: z.enum(SEVERITIES),
    openedAt: time,
    resolvedAt: laterTime,
    labels,
  }),
  alerts: scoped.extend({
    title: z.string(),
    status: z.enum(ALERT_STATUSES),
    severity: z.enum(SEVERITIES),
    firedAt: time,
    resolvedAt: laterTime,
    incidentId: text,
    labels,
  }),
  logs: linked.extend({
    at: time,
    message: z.string(),
    level: z.enum(LOG_LEVELS).nullable().default(null),
    labels,
  }),
  metrics: linked.extend({
    name: z
      .string()
      .describe('The title, metric or expression that it answers. Series of one chart share it.'),
    labels,
    points: z
      .array(z.object({ at: time, value: z.number().nullable().describe('Null where it is not a number.') }))
      .describe('Oldest first.'),
  }),
  tickets: linked.extend({
    key: z.string().describe('Such as `OPS-17` or `acme/shop#17`.'),
    title: z.string(),
    status: z.enum(TICKET_STATUSES),
    state: text.describe('The provider’s own word, such as `In Review`.'),
    assignee: text,
    labels: names,
    createdAt: time,
    updatedAt: laterTime,
  }),
  messaging: linked.extend({
    at: time,
    text: z.string(),
    channel: z.string(),
    author: text,
    recipient: text,
    status: text.describe('For Tocsin’s own messages, that of the delivery.'),
  }),
  services: linked.extend({ name: z.string(), teams: names, environments: names, lastSeenAt: laterTime }),
  deployments: scoped.extend({
    title: z.string(),
    version: text,
    status: z.enum(DEPLOYMENT_STATUSES).default('unknown'),
    at: time,
  }),
  teams: linked.extend({
    name: z.string(),
    members: z.array(z.object({ name: z.string(), email: text })).default([]),
  }),
  plans: linked.extend({
    name: z.string(),
    description: text,
    steps: z.array(z.object({ id: z.string(), name: z.string(), type: text })).default([]),
  }),
} satisfies Record<Capability, z.ZodType>;

export const metricDescriptorSchema = linked.extend({
  name: z.string(),
  type: text.describe('Such as `counter` or `gauge`.'),
  help: text,
  unit: text,
});

export const providerSchema = z
  .object({
    id: z.string().describe('A connection’s id, or `tocsin`.'),
    name: z.string(),
    kind: z.string(),
  })
  .meta({ id: 'Provider' });

export type Provider = z.infer<typeof providerSchema>;

const providerReportSchema = providerSchema
  .extend({
    count: z.int().describe('How many of this page’s results are its.'),
    error: z.string().nullable().describe('Why it gave none. Later pages leave it out.'),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'ProviderReport' });

export type ProviderReport = z.infer<typeof providerReportSchema>;

export interface Results<Item> {
  data: (Item & { provider: Provider })[];
  nextCursor: string | null;
  providers: ProviderReport[];
}

export function resultsSchema(item: z.ZodObject): z.ZodType {
  return z.object({
    data: z.array(item.extend({ provider: providerSchema })),
    nextCursor: z
      .string()
      .nullable()
      .describe('Send it as `cursor`, with the same query. A short or empty page may have one too.'),
    providers: z.array(providerReportSchema).describe('Each provider that was asked.'),
  });
}

export type Item<Of extends Capability> = z.output<(typeof ITEM_SCHEMAS)[Of]>;
export type QueryResults<Of extends Capability> = Results<Item<Of>>;
export type MetricDescriptor = z.output<typeof metricDescriptorSchema>;
