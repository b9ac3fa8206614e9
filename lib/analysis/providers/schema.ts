import { z } from 'zod';
import { urlFault } from '@/lib/channels/kinds/urls';
import {
  choiceSchema,
  idSchema,
  nameSchema,
  savedFields,
  secondsSchema,
  textSchema,
} from '@/lib/platform/schema-parts';
import { PROVIDER_KIND_IDS } from './kinds';

function baseUrlFault(text: string): string | undefined {
  const { username, password, search } = URL.parse(text) ?? {};
  if (username || password || search)
    return 'Leave out any credentials and query: this address is not kept secret';
  return urlFault(text);
}

const baseUrlSchema = textSchema(2000)
  .superRefine((text, context) => {
    const message = text && baseUrlFault(text);
    if (message) context.addIssue({ code: 'custom', message });
  })
  .describe('By default the provider’s own.');

export const providerSchema = z.strictObject({
  name: nameSchema,
  kind: choiceSchema(PROVIDER_KIND_IDS),
  active: z.boolean().default(false).describe('Making one active makes the others inactive.'),
  config: z.strictObject({
    model: textSchema(200).min(1, 'Required'),
    apiKey: textSchema(4000)
      .regex(/^[!-~•]*$/, 'A key has no spaces or accented letters')
      .optional()
      .describe('Masked in answers. Send the mask back to keep it.'),
    baseUrl: baseUrlSchema.optional(),
  }),
  timeoutSeconds: secondsSchema(1, 120).default(30),
});

export type ProviderSettings = z.output<typeof providerSchema>;

export const providerViewSchema = providerSchema.extend(savedFields).meta({ id: 'AnalysisProvider' });

export type ProviderView = z.infer<typeof providerViewSchema>;

export const providerDraftSchema = providerSchema.partial({ name: true }).extend({
  providerId: idSchema.optional().describe('The saved provider whose key the mask stands for.'),
});

export const providerTestSchema = z.object({
  success: z.boolean(),
  durationMs: z.int(),
  summary: z.string().optional().describe('What the model made of a sample incident.'),
  error: z.string().optional(),
});

export type ProviderTest = z.infer<typeof providerTestSchema>;
