import { z } from 'zod';
import {
  nameSchema,
  savedFields,
  secondsSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import { mappingSchema } from './kinds/custom/schema';
import { verificationSchema } from './kinds/verification-schema';
import { REQUEST_OUTCOMES } from './request-schema';

const MOST_LABELS = 20;
const DAY_SECONDS = 86_400;

export const labelNameSchema = textSchema(200).min(1, 'Required');
export const labelValueSchema = textSchema(500).min(1, 'Required');

const sourceLabelsSchema = z
  .record(labelNameSchema, labelValueSchema)
  .refine((labels) => Object.keys(labels).length <= MOST_LABELS, `At most ${MOST_LABELS} labels`);

export const sourceSchema = z.strictObject({
  name: nameSchema,
  kind: textSchema(50).toLowerCase().default('auto').describe('An id from `/source-kinds`.'),
  enabled: z.boolean().default(true),
  labels: sourceLabelsSchema.default({}).describe('Added to every event. A sender cannot override them.'),
  verification: verificationSchema
    .default({})
    .describe('The secret is shown as a mask. Send the mask back to keep it.'),
  mapping: mappingSchema.nullable().default(null).describe('How the `custom` kind reads a body.'),
});
export type SourceSettings = z.output<typeof sourceSchema>;

export const savedSourceSchema = z.object({
  ...savedFields,
  name: z.string(),
  kind: z.string(),
  enabled: z.boolean(),
  labels: z.record(z.string(), z.string()),
  verification: verificationSchema,
  mapping: mappingSchema.nullable(),
});

export const SOURCE_HEALTHS = ['unused', 'healthy', 'attention', 'off'] as const;
export type SourceHealth = (typeof SOURCE_HEALTHS)[number];

export const sourceViewSchema = savedSourceSchema.extend({
  tokenHint: z.string().describe('The token’s last four characters.'),
  previousTokenUntil: timestampSchema.nullable().describe('Until when the token before this one works.'),
  health: z.enum(SOURCE_HEALTHS),
  lastRequest: z
    .object({ id: z.string(), receivedAt: timestampSchema, outcome: z.enum(REQUEST_OUTCOMES) })
    .nullable(),
  unreadableCount: z.int().describe('Requests that are kept for a replay.'),
});
export type SourceView = z.infer<typeof sourceViewSchema>;

export const setupStepSchema = z.object({
  text: z.string(),
  snippet: z
    .object({ language: z.enum(['yaml', 'json', 'shell', 'javascript', 'text']), code: z.string() })
    .optional(),
});

export const sourceWithTokenSchema = sourceViewSchema.extend({
  url: z.string().describe('Where to post. It holds the token, and is shown this once.'),
  token: z.string().describe('Shown this once.'),
});
export type SourceWithToken = z.infer<typeof sourceWithTokenSchema>;

export const rotationSchema = z.strictObject({
  graceSeconds: secondsSchema(0, 30 * DAY_SECONDS)
    .default(DAY_SECONDS)
    .describe('How long the old token goes on working.'),
});

/** Stands for the token in a kind's set-up steps, as it is not stored. */
export const TOKEN_PLACEHOLDER = 'SOURCE_TOKEN';

export const sourceKindViewSchema = z.object({
  id: z.string(),
  name: z.string(),
  summary: z.string(),
  verificationFields: z.array(
    z.object({ name: verificationSchema.keyof(), label: z.string(), help: z.string() }),
  ),
  setup: z.array(setupStepSchema).describe(`With ${TOKEN_PLACEHOLDER} in place of a source’s token.`),
});
export type SourceKindView = z.infer<typeof sourceKindViewSchema>;

export const sourceProtocolViewSchema = sourceKindViewSchema.omit({ verificationFields: true });
export type SourceProtocolView = z.infer<typeof sourceProtocolViewSchema>;
