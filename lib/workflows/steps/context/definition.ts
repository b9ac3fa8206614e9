import { z } from 'zod';
import { CAPABILITIES } from '@/lib/connections/capabilities';
import { type HostReading, MOST_HOST_ITEMS } from '@/lib/host/schema';
import type { Json } from '@/lib/platform/json';
import { choiceSchema, idSchema, textSchema } from '@/lib/platform/schema-parts';
import { defineStep, identifierSchema } from '../definition';
import { checkQueries } from './check';

const names = z.array(textSchema(300).min(1, 'Required')).max(MOST_HOST_ITEMS).default([]);

// Only the fields that are not text are listed, so that a configuration file reads them as what they are.
const querySchema = z.strictObject({
  name: identifierSchema.describe('Its results are at `output.queries.NAME`.'),
  capability: choiceSchema(CAPABILITIES),
  query: z
    .looseObject({ limit: z.int(), lastSeconds: z.int(), stepSeconds: z.int(), rate: z.boolean() })
    .partial()
    .default({})
    .describe(
      'As for `POST /<capability>/query`, with templates in any text. The scope is the event’s by default.',
    ),
});

const configSchema = z.strictObject({
  host: z
    .strictObject({ disks: names, processes: names, reach: names })
    .nullable()
    .default(null)
    .describe('Reads the worker’s own machine: CPU, memory, the busiest processes and what is listed here.'),
  monitors: choiceSchema(['none', 'failing', 'all']).default('none'),
  monitorIds: z.array(idSchema).max(100).default([]).describe('Included whatever their state.'),
  queries: z.array(querySchema).max(10).default([]),
});

export type ContextConfig = z.output<typeof configSchema>;

export type ContextOutput = {
  host: HostReading | null;
  /** The reading against the default thresholds. */
  hostCheck: { status: 'ok' | 'warning' | 'critical'; summary: string } | null;
  monitors: {
    id: string;
    name: string;
    kind: string;
    state: string;
    status: string | null;
    message: string | null;
  }[];
  /** By name: the capability, and its normalised results. */
  queries: Record<string, { capability: string; data: Json[] }>;
  /** What could not be gathered. The step fails only if nothing could. */
  problems: string[];
  /** All of it in a few lines, for a message. */
  text: string;
};

export const contextStep = defineStep({
  type: 'context',
  label: 'Gather context',
  summary: 'Reads this host, the state of monitors and what connections know.',
  configSchema,
  defaultTimeoutSeconds: 60,
  references: [{ field: 'monitorIds', as: 'includeMonitors', section: 'monitors' }],
  templates: ['queries.*.query'],
  operatorPart: ({ host }) => host,
  check: ({ queries }) => checkQueries(queries),
});
