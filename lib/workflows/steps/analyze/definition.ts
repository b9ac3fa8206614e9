import { z } from 'zod';
import type { AnalysisView } from '@/lib/analysis/schema';
import { defineStep } from '../definition';

const configSchema = z.strictObject({
  localOnly: z.boolean().default(false).describe('Uses the local rules even while a provider is active.'),
});

export type AnalyzeConfig = z.output<typeof configSchema>;

export type AnalyzeOutput = Pick<
  AnalysisView,
  'summary' | 'recommendations' | 'provider' | 'model' | 'fallbackReason'
> & {
  /** The summary and the recommendations, for a message. */
  text: string;
};

export const analyzeStep = defineStep({
  type: 'analyze',
  label: 'Analyse',
  summary: 'Recommends what to do, from earlier context, deployments and similar incidents.',
  configSchema,
  // Longer than any provider may take, so that the local rules can still stand in.
  defaultTimeoutSeconds: 180,
});
