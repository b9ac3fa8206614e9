import { z } from 'zod';
import { choiceSchema, idSchema, secondsSchema } from '@/lib/platform/schema-parts';
import { defineStep, templateSchema } from '../definition';
import { plainCredentials } from '../http/credentials';
import { headersSchema, statusesSchema, urlTemplateSchema } from '../http/definition';

export const VERIFY_CONDITIONS = [
  'incident-acknowledged',
  'incident-resolved',
  'monitor-up',
  'http',
] as const;

const configSchema = z
  .strictObject({
    until: choiceSchema(VERIFY_CONDITIONS),
    everySeconds: secondsSchema(1, 3600).default(10),
    monitorId: idSchema.optional().describe('For `monitor-up`.'),
    url: urlTemplateSchema.optional().describe('For `http`, as are the fields below.'),
    headers: headersSchema,
    statuses: statusesSchema,
    contains: templateSchema.default('').describe('Text that the reply must hold.'),
  })
  .refine(({ until, monitorId }) => until !== 'monitor-up' || monitorId, {
    path: ['monitorId'],
    error: 'Required',
  })
  .refine(({ until, url }) => until !== 'http' || url, { path: ['url'], error: 'Required' });

export type VerifyConfig = z.output<typeof configSchema>;

/** `met` is false only in a dry run, which looks once and does not wait. */
export type VerifyOutput = { met: boolean; detail: string };

export const verifyStep = defineStep({
  type: 'verify',
  label: 'Verify',
  summary: 'Waits for a condition, and fails if time runs out first.',
  configSchema,
  defaultTimeoutSeconds: 600,
  references: [{ field: 'monitorId', as: 'monitor', section: 'monitors' }],
  templates: ['url', 'headers', 'contains'],
  readsSecrets: true,
  check: plainCredentials,
});
