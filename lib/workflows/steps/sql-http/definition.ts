import { z } from 'zod';
import { scriptSchema } from '@/lib/data-sources/script/schema';
import { secondsSchema, textSchema } from '@/lib/platform/schema-parts';
import { defineStep } from '../definition';
import { scriptFields } from '../sql/definition';
import { checkScript, DATA_SOURCE_REFERENCE, REPLY_VARIABLES, REQUEST_VARIABLES } from '../sql/names';

export const DEFAULT_ROUNDS = 100;
export const DEFAULT_REQUEST_SECONDS = 30;

const proxySchema = textSchema(2000)
  .regex(/^($|https?:\/\/|\{[{%])/i, 'Must start with http://, https:// or a template')
  .refine(
    (text) => !/^https?:\/\/[^/:@]*:[^{@]+@/i.test(text),
    'Keep the password under Secrets, and write {{ secrets.NAME | url_encode }} here',
  );

const configSchema = z.strictObject({
  ...scriptFields,
  replySql: scriptSchema.default('').describe('Runs after each reply, and may give the next request.'),
  maxRounds: z
    .int()
    .min(1)
    .max(10_000)
    .default(DEFAULT_ROUNDS)
    .describe('The most requests that it may make.'),
  requestTimeoutSeconds: secondsSchema(1, 600).default(DEFAULT_REQUEST_SECONDS),
  proxy: proxySchema.default('').describe('In place of the server’s own.'),
});

export type SqlHttpConfig = z.output<typeof configSchema>;

export const sqlHttpStep = defineStep({
  type: 'sql-http',
  label: 'HTTP from SQL',
  summary: 'Makes the request that a query describes, and hands the reply to a script.',
  configSchema,
  defaultTimeoutSeconds: 900,
  references: [DATA_SOURCE_REFERENCE],
  templates: ['proxy'],
  readsSecrets: true,
  adminsOnly: true,
  check: ({ sql, replySql }, surroundings) => [
    ...checkScript('sql', sql, surroundings, { offered: REQUEST_VARIABLES }),
    ...(replySql
      ? checkScript('replySql', replySql, surroundings, {
          offered: { ...REQUEST_VARIABLES, ...REPLY_VARIABLES },
        })
      : []),
  ],
});

/** A request as a run's page shows it. */
export type ShownRequest = { method: string; url: string; status: number | null };
