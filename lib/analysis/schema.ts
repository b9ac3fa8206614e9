import { z } from 'zod';
import { pageQuerySchema } from '@/lib/platform/paging';
import { flagSchema, idSchema, instantSchema, timestampSchema } from '@/lib/platform/schema-parts';
import { PROVIDER_KIND_IDS } from './providers/kinds';

const recommendationSchema = z
  .object({
    basis: z
      .enum(['model', 'host', 'deployment', 'history', 'together', 'runbook'])
      .describe('What it rests on. Only `model` comes from a provider.'),
    title: z.string(),
    detail: z.string(),
    links: z
      .array(z.object({ label: z.string(), url: z.string() }))
      .describe('Never taken from a model’s reply.'),
  })
  .meta({ id: 'Recommendation' });

export type Recommendation = z.infer<typeof recommendationSchema>;

const adviceSchema = z.object({ summary: z.string(), recommendations: z.array(recommendationSchema) });

export type Advice = z.infer<typeof adviceSchema>;

export const analysisViewSchema = adviceSchema
  .extend({
    id: idSchema.nullable().describe('Null for one that was worked out just now and is not stored.'),
    incidentId: idSchema.nullable(),
    runId: idSchema.nullable(),
    title: z.string().describe('Of what was analysed.'),
    provider: z.enum(['local', ...PROVIDER_KIND_IDS]),
    model: z.string().nullable(),
    fallbackReason: z.string().nullable().describe('Why the active provider’s answer was not used.'),
    inputTokens: z.int(),
    outputTokens: z.int(),
    durationMs: z.int(),
    createdAt: timestampSchema,
  })
  .meta({ id: 'Analysis' });

export type AnalysisView = z.infer<typeof analysisViewSchema>;

export const analysisQuerySchema = pageQuerySchema.extend({
  incidentId: idSchema.optional(),
  since: instantSchema.optional().describe('Made at or after this time.'),
  fellBack: flagSchema.optional().describe('Whether it has a `fallbackReason`.'),
});
