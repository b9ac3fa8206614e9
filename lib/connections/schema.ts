import { z } from 'zod';
import { formFieldSchema } from '@/lib/channels/kinds/form-schema';
import {
  idSchema,
  nameSchema,
  savedFields,
  secondsSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import { CAPABILITIES, OWN_PROVIDER, type ScopePart } from './capabilities';
import { providerSchema } from './results';

export * from './capabilities';
export * from './queries';
export * from './results';

function scopeLabel(part: ScopePart): z.ZodDefault<z.ZodString> {
  return textSchema(100).default(part);
}

const scopeLabelsSchema = z
  .strictObject({
    service: scopeLabel('service'),
    team: scopeLabel('team'),
    environment: scopeLabel('environment'),
  })
  .describe('What the outside system calls each part of a scope. An empty one is not applied there.');

export type ScopeLabels = z.output<typeof scopeLabelsSchema>;

export const connectionSchema = z.strictObject({
  name: nameSchema.refine((name) => name.toLowerCase() !== OWN_PROVIDER.id, 'That is Tocsin’s own name'),
  kind: textSchema(50).toLowerCase().min(1, 'Required').describe('One of `GET /connection-kinds`.'),
  enabled: z.boolean().default(true),
  config: z
    .record(z.string(), z.unknown())
    .default({})
    .describe('The kind’s settings. A change merges: null removes one, and a masked secret stays as it is.'),
  scopeLabels: scopeLabelsSchema.prefault({}),
  // Shorter than the lease under which a ticket is made.
  timeoutSeconds: secondsSchema(1, 25).default(10),
});

export type ConnectionSettings = z.output<typeof connectionSchema>;

export const connectionViewSchema = connectionSchema
  .extend({ ...savedFields, capabilities: z.array(z.enum(CAPABILITIES)) })
  .meta({ id: 'Connection' });

export type ConnectionView = z.infer<typeof connectionViewSchema>;

export const connectionDraftSchema = connectionSchema.omit({ name: true, enabled: true }).extend({
  connectionId: idSchema.optional().describe('The saved connection whose secrets the masks stand for.'),
});

export const connectionTestSchema = z.object({
  success: z.boolean(),
  durationMs: z.int(),
  summary: z.string().optional().describe('What answered.'),
  error: z.string().optional(),
});

export type ConnectionTest = z.infer<typeof connectionTestSchema>;

export const connectionKindViewSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    summary: z.string(),
    capabilities: z.array(z.enum(CAPABILITIES)).describe('For a plugin, those that it may be given.'),
    scopeHelp: z.string().describe('How `scopeLabels` are applied.'),
    available: z.boolean().describe('False for `plugin` while the server names none.'),
    fields: z.array(formFieldSchema),
  })
  .meta({ id: 'ConnectionKind' });

export type ConnectionKindView = z.infer<typeof connectionKindViewSchema>;

export const capabilityViewSchema = z
  .object({ id: z.enum(CAPABILITIES), providers: z.array(providerSchema) })
  .meta({ id: 'Capability' });

export type CapabilityView = z.infer<typeof capabilityViewSchema>;

/** Within Jira’s limit, which is the tightest. */
export const LONGEST_TICKET_TITLE = 250;

export const ticketInputSchema = z.strictObject({
  provider: textSchema(100)
    .optional()
    .describe('A connection’s id or name. Needed when several provide tickets.'),
  title: textSchema(LONGEST_TICKET_TITLE).optional().describe('By default, the incident’s.'),
  description: textSchema(10_000).optional().describe('Goes above what Tocsin writes about the incident.'),
});

export const incidentTicketSchema = z
  .object({
    connectionId: idSchema,
    connectionName: z.string(),
    key: z.string(),
    title: z.string(),
    url: z.string().nullable(),
    createdBy: z.string(),
    createdAt: timestampSchema,
  })
  .meta({ id: 'IncidentTicket' });

export type IncidentTicketView = z.infer<typeof incidentTicketSchema>;
