import { z } from 'zod';
import type { Json } from '@/lib/platform/json';
import { textSchema } from '@/lib/platform/schema-parts';
import { defineStep, templateSchema } from '../definition';
import { plainCredentials } from './credentials';

export const HTTP_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

const methodSchema = z.preprocess(
  (value) => (typeof value === 'string' ? value.trim().toUpperCase() : value),
  z.enum(HTTP_METHODS, { error: `Must be one of ${HTTP_METHODS.join(', ')}` }),
);

export const urlTemplateSchema = textSchema(4000).regex(
  /^(https?:\/\/|\{[{%])/i,
  'Must start with https://, http:// or a template',
);

export const headersSchema = z
  .record(textSchema(100).regex(/^[\w!#$%&'*+.^`|~-]+$/, 'Not a header name'), textSchema(4000))
  .refine((headers) => Object.keys(headers).length <= 30, 'At most 30 headers')
  .default({})
  .describe('Write a credential as `{{ secrets.NAME }}`.');

export const statusesSchema = z
  .array(z.int().min(100).max(599))
  .max(30)
  .default([])
  .describe('The statuses that count as success. With none, any 2xx.');

const configSchema = z
  .strictObject({
    method: methodSchema.default('GET'),
    url: urlTemplateSchema,
    headers: headersSchema,
    body: templateSchema.default('').describe('Sent as JSON if it is JSON, unless a header says otherwise.'),
    statuses: statusesSchema,
  })
  .refine(({ method, body }) => method !== 'GET' || !body, { path: ['body'], error: 'A GET has no body' });

export type HttpConfig = z.output<typeof configSchema>;

export type HttpOutput = {
  status: number;
  headers: Record<string, string>;
  /** Parsed if it is JSON, and else its text. */
  body: Json;
  truncated: boolean;
};

export const httpStep = defineStep({
  type: 'http',
  label: 'HTTP request',
  summary: 'Calls another service and keeps its reply.',
  configSchema,
  defaultTimeoutSeconds: 30,
  templates: ['url', 'headers', 'body'],
  readsSecrets: true,
  check: plainCredentials,
});
