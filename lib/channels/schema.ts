import { z } from 'zod';
import { eventInputSchema } from '@/lib/events/schema';
import { pageQuerySchema } from '@/lib/platform/paging';
import { choiceSchema, idSchema, nameSchema, timestampSchema } from '@/lib/platform/schema-parts';
import { filterSchema } from '@/lib/routing/filter-schema';
import { formFieldSchema } from './kinds/form-schema';
import { cardOptionsSchema } from './kinds/message';
import { diagnosisSchema } from './kinds/outcome';
import { KIND_GROUPS, PREVIEW_FORMATS, sizeSchema } from './kinds/types';

const kindIdSchema = z.string().trim().toLowerCase();
const keysSchema = z.record(z.string(), z.unknown());
/** Checked against the kind's own schema once the kind is known. */
const configSchema = keysSchema.meta({ id: 'ChannelConfig' });

export const channelInputSchema = z
  .strictObject({
    name: nameSchema,
    kind: kindIdSchema.optional().describe('Inferred from `config.url` if absent.'),
    config: configSchema.default({}),
    enabled: z.boolean().default(true),
    filter: filterSchema.nullable().default({}).describe('Null: only what is addressed to the channel.'),
    card: cardOptionsSchema.prefault({}),
    fallbackChannelId: idSchema.nullable().default(null),
  })
  .meta({
    examples: [
      { name: 'Ops room', kind: 'slack', config: { url: 'https://hooks.slack.com/services/T0/B0/TOKEN' } },
    ],
  });

export type ChannelInput = z.input<typeof channelInputSchema>;

export const channelPatchSchema = z
  .strictObject({
    name: nameSchema,
    kind: kindIdSchema,
    config: configSchema,
    enabled: z.boolean(),
    filter: filterSchema.nullable(),
    card: keysSchema.describe('Those keys of the card options that change.'),
    fallbackChannelId: idSchema.nullable(),
  })
  .partial();

/** Settings that may not be saved yet. With `channelId`, masked secrets stand for that channel's. */
export const channelDraftSchema = z.strictObject({
  channelId: idSchema.optional(),
  name: z.string().trim().max(100).optional(),
  kind: kindIdSchema.optional(),
  config: configSchema.default({}),
  card: cardOptionsSchema.prefault({}),
});

export const PREVIEW_STATES = ['notice', 'open', 'acknowledged', 'resolved'] as const;

export const previewInputSchema = channelDraftSchema.extend({
  event: eventInputSchema.optional().describe('One of `event` and `eventId`; with neither, a sample.'),
  eventId: idSchema.optional(),
  state: choiceSchema(PREVIEW_STATES).optional().describe('By default, what the event’s own status implies.'),
});

export const previewSchema = z.object({
  kind: z.string(),
  format: z.enum(PREVIEW_FORMATS),
  body: z.unknown().describe('The payload that would be sent. It holds no secret.'),
  warnings: z.array(z.string()),
  size: sizeSchema
    .nullable()
    .describe('Against the service’s tightest overall limit. Null where there is none.'),
});

export type Preview = z.infer<typeof previewSchema>;

export const resumeSchema = z.strictObject({ held: choiceSchema(['send', 'discard']).default('send') });

export const rotateSecretSchema = z.strictObject({
  overlapSeconds: z
    .int()
    .min(0)
    .max(30 * 86_400)
    .default(86_400)
    .describe('How long the old secret goes on signing beside the new one.'),
});

export const rotatedSecretSchema = z.object({
  secret: z.string().describe('Shown this once.'),
  oldSecretExpiresAt: timestampSchema,
});

export type RotatedSecret = z.infer<typeof rotatedSecretSchema>;

const HEALTH_STATUSES = ['untried', 'healthy', 'failing', 'paused', 'disabled'] as const;
export type HealthStatus = (typeof HEALTH_STATUSES)[number];

const channelHealthSchema = z
  .object({
    status: z.enum(HEALTH_STATUSES),
    pauseReason: z
      .enum(['credential', 'failures'])
      .nullable()
      .describe('`credential` waits for a person; `failures` is probed and resumes by itself.'),
    pausedAt: timestampSchema.nullable(),
    failureStreak: z.int(),
    lastSuccessAt: timestampSchema.nullable(),
    lastFailureAt: timestampSchema.nullable(),
    diagnosis: diagnosisSchema.nullable().describe('The newest failure, until something succeeds.'),
    waitingCount: z.int(),
    heldCount: z
      .int()
      .describe('Held by a pause. On a channel that is no longer paused, these wait for Send or Discard.'),
  })
  .meta({ id: 'ChannelHealth' });

export type ChannelHealth = z.infer<typeof channelHealthSchema>;

export const channelViewSchema = z
  .object({
    id: idSchema,
    name: z.string(),
    kind: z.string(),
    enabled: z.boolean(),
    config: z.record(z.string(), z.unknown()).describe('Secrets are masked.'),
    destination: z.string(),
    advice: z.array(z.string()),
    filter: filterSchema.nullable(),
    card: cardOptionsSchema,
    fallbackChannelId: idSchema.nullable(),
    health: channelHealthSchema,
    usage: z
      .object({ units: z.int(), cost: z.number(), allowance: z.int().nullable() })
      .nullable()
      .describe('This calendar month in UTC, for kinds that are billed.'),
    createdAt: timestampSchema,
    updatedAt: timestampSchema,
  })
  .meta({ id: 'Channel' });

export type ChannelView = z.infer<typeof channelViewSchema>;

export const createdChannelSchema = channelViewSchema.extend({
  secret: z.string().optional().describe('A webhook’s signing secret, shown this once.'),
});

export type CreatedChannel = z.infer<typeof createdChannelSchema>;

export const sendInputSchema = z.strictObject({
  channelIds: z.array(idSchema).min(1).max(100),
  event: eventInputSchema,
});

export const sendResultSchema = z
  .object({
    channelId: idSchema.nullable(),
    deliveryId: idSchema,
    success: z.boolean(),
    error: z.string().optional().describe('The cause and the fix.'),
    diagnosis: diagnosisSchema.optional(),
    receipt: z.enum(['confirmed', 'accepted']).optional(),
    warnings: z.array(z.string()),
    durationMs: z.int(),
  })
  .meta({ id: 'SendResult', description: 'The answer to a test, and one result of `/send`.' });

export type SendResult = z.infer<typeof sendResultSchema>;

export const kindViewSchema = z
  .object({
    id: z.string(),
    label: z.string(),
    description: z.string(),
    setup: z.array(z.string()).describe('Where to get the settings, a sentence for each step.'),
    group: z.enum(KIND_GROUPS),
    previewFormat: z.enum(PREVIEW_FORMATS),
    fields: z.array(formFieldSchema),
    signs: z.boolean().describe('Whether its channels have a signing secret.'),
    connects: z.boolean().describe('Whether its channels may be connected to an account in the browser.'),
    directoryField: z
      .string()
      .nullable()
      .describe('The setting whose choices come from `GET /channels/:id/directory`.'),
  })
  .meta({ id: 'ChannelKind' });

export type KindView = z.infer<typeof kindViewSchema>;

export const inboxQuerySchema = pageQuerySchema.extend({ channelId: idSchema.optional() });

export const inboxMessageSchema = z
  .object({
    id: idSchema,
    channelId: idSchema.nullable(),
    channelName: z.string(),
    deliveredAt: timestampSchema,
    incidentId: idSchema.nullable(),
    body: z.unknown().describe('The inbox kind’s payload.'),
  })
  .meta({ id: 'InboxMessage' });

export type InboxMessage = z.infer<typeof inboxMessageSchema>;

export const pastedUrlSchema = z.object({
  url: z.string().max(8192),
  kind: z.string().optional().describe('Inferred from the URL if absent.'),
});

export const urlInspectionSchema = z.object({
  kind: z.string(),
  problems: z.array(z.string()).describe('Why it could not be saved.'),
  advice: z.array(z.string()),
});

export type UrlInspection = z.infer<typeof urlInspectionSchema>;
