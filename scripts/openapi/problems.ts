import { z } from 'zod';
import type { ResponseObject } from '@/app/api/openapi-types';
import type { Schemas } from './schemas';

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe('Names the field or the cause.'),
    errors: z
      .array(
        z.object({
          field: z.string().describe('Dotted, as in `config.headers.0.name`.'),
          message: z.string(),
        }),
      )
      .optional(),
  })
  .meta({ id: 'Problem', description: 'An error, in the form of RFC 9457.' });

const PROBLEMS = {
  400: ['Unreadable', 'The body cannot be read.'],
  401: ['Unauthenticated', 'The credential is missing, unknown or no longer valid.'],
  403: ['Forbidden', 'The key’s role or path prefixes do not allow this.'],
  404: ['NotFound', 'There is no such thing in this workspace.'],
  409: ['Conflict', 'The name is taken, the thing is in use or past that state, or a quota is used up.'],
  413: ['TooLarge', 'The body is over 5 MiB.'],
  422: ['Invalid', 'A field or parameter is invalid.'],
  429: ['RateLimited', 'Too many requests.'],
  503: ['Unavailable', 'The database is away, or intake is overloaded.'],
  default: ['Error', 'Any other error.'],
} as const;

export type ProblemStatus = keyof typeof PROBLEMS;

const RETRY_AFTER = { 'Retry-After': { description: 'Seconds to wait.', schema: { type: 'integer' } } };

export function problemResponses(schemas: Schemas): Record<string, ResponseObject> {
  const content = { 'application/problem+json': { schema: schemas.convert(problemSchema, 'output') } };
  return Object.fromEntries(
    Object.entries(PROBLEMS).map(([status, [name, description]]) => [
      name,
      { description, headers: ['429', '503'].includes(status) ? RETRY_AFTER : undefined, content },
    ]),
  );
}

export function referToProblems(statuses: ProblemStatus[]): Record<string, ResponseObject> {
  return Object.fromEntries(
    statuses.map((status) => [status, { $ref: `#/components/responses/${PROBLEMS[status][0]}` }]),
  );
}
