import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import {
  type Content,
  type JsonSchema,
  type OperationObject,
  type Parameter,
  resolveSchema,
  type ResponseObject,
} from '@/app/api/openapi-types';
import type { Operation } from '@/app/api/operation';
import { exampleOf } from './example';
import { type ProblemStatus, referToProblems } from './problems';
import type { Schemas } from './schemas';

/** A route that takes no API key, and so has no role. */
export interface KeylessOperation extends Omit<Operation, 'role'> {
  tag: string;
  /** Security schemes, of which it takes any. None if the address or the body holds the credential. */
  security: string[];
  problems?: ProblemStatus[];
  /** The errors of a protocol that has a form of its own for them. */
  errors?: { schema: z.ZodType | string; statuses: Record<number, string> };
}

export interface Endpoint {
  method: string;
  /** As in `/api/v1/channels/{id}`. */
  path: string;
  operation: Operation | KeylessOperation;
}

/** A route's tag is its first segment, in words, unless that is listed here. */
const TAGS: Record<string, string[]> = {
  'API keys': ['api-keys'],
  'Audit log': ['audit-entries'],
  Channels: ['channel-kinds', 'preview'],
  'Configuration file': ['config'],
  Deliveries: ['inbox'],
  Events: ['send', 'explain'],
  Installation: ['operators', 'single-sign-on', 'system', 'metrics'],
  Noise: ['grouping-rules', 'inhibitions', 'noise-settings', 'silences'],
  Overview: ['dependents', 'live', 'readiness'],
  People: ['invitations'],
  Recipients: ['teams'],
  Sources: ['source-kinds', 'source-protocols'],
  Workspaces: ['workspace', 'usage'],
};

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function tagOf(path: string): string {
  const [, segment = ''] = path.replace('/api/v1', '').split('/');
  return (
    Object.keys(TAGS).find((tag) => TAGS[tag]?.includes(segment)) ?? capitalise(segment.replaceAll('-', ' '))
  );
}

/** From the method and path alone, so that rewording a summary renames nothing in a generated client. */
function operationIdOf({ method, path }: Endpoint): string {
  const words = path.replace('/api/v1', '').replaceAll('{', 'by-').split(/\W+/);
  return method.toLowerCase() + words.map(capitalise).join('');
}

function parametersOf({ path, operation: { query, headers = {} } }: Endpoint, schemas: Schemas): Parameter[] {
  const text = { type: 'string' };
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = '']): Parameter => ({
    name,
    in: 'path',
    required: true,
    schema: text,
  }));
  const { properties = {}, required = [] } = query
    ? resolveSchema(schemas.convert(query, 'input'), schemas.named)
    : {};
  const inQuery = Object.entries(properties).map(([name, { description, ...schema }]): Parameter => ({
    name,
    in: 'query',
    required: required.includes(name) || undefined,
    description,
    explode: schema.type === 'array' ? false : undefined,
    // What a cursor holds is no business of the caller's.
    schema: name === 'cursor' ? text : schema,
  }));
  const inHeaders = Object.entries(headers).map(([name, description]): Parameter => ({
    name,
    in: 'header',
    description,
    schema: text,
  }));
  return [...inPath, ...inQuery, ...inHeaders];
}

/** A field that a patch leaves out stays as it is, so none is required and none has a default. */
function asPatch({ properties = {}, ...whole }: JsonSchema): JsonSchema {
  const fields = Object.entries(properties).map(
    ([name, field]) => [name, { ...field, default: undefined }] as const,
  );
  return { ...whole, required: undefined, examples: undefined, properties: Object.fromEntries(fields) };
}

function requestBodyOf(
  { method, operation: { body, rawBody } }: Endpoint,
  schemas: Schemas,
): OperationObject['requestBody'] {
  if (!body) return rawBody ? { required: true, content: contentOf(rawBody, schemas) } : undefined;
  const whole = schemas.convert(body, 'input');
  const schema = method === 'PATCH' ? asPatch(resolveSchema(whole, schemas.named)) : whole;
  return {
    required: !body.safeParse({}).success,
    content: { 'application/json': { schema, example: exampleOf(schema, schemas.named) } },
  };
}

function contentOf(form: NonNullable<Operation['answer']>, schemas: Schemas): Content {
  if (form instanceof z.ZodType) return { 'application/json': { schema: schemas.convert(form, 'output') } };
  return Object.fromEntries([form].flat().map((type) => [type, { schema: { type: 'string' } }]));
}

function responsesWith(
  form: Operation['answer'],
  statuses: Record<number, string | undefined>,
  schemas: Schemas,
): Record<string, ResponseObject> {
  const content = form ? contentOf(form, schemas) : undefined;
  return Object.fromEntries(
    Object.entries(statuses).map(([status, description]) => [status, { description, content }]),
  );
}

function problemsOf({ method, path, operation }: Endpoint): ProblemStatus[] {
  if ('security' in operation) return operation.problems ?? [];
  const takesBody = Boolean(operation.body ?? operation.rawBody);
  const statuses: (ProblemStatus | false)[] = [
    takesBody && 400,
    401,
    403,
    path.includes('{') && 404,
    method !== 'GET' && 409,
    takesBody && 413,
    (takesBody || Boolean(operation.query)) && 422,
    429,
    503,
    'default',
  ];
  return statuses.filter((status) => status !== false);
}

function accessOf({
  path,
  operation,
}: Endpoint): Pick<OperationObject, 'tags' | 'security' | 'x-role' | 'x-operator'> {
  return 'security' in operation
    ? { tags: [operation.tag], security: operation.security.map((scheme) => ({ [scheme]: [] })) }
    : { tags: [tagOf(path)], 'x-role': operation.role, 'x-operator': operation.operator };
}

export function describeOperation(endpoint: Endpoint, schemas: Schemas): OperationObject {
  const { operation } = endpoint;
  const { summary, description, answer, status = answer ? 200 : 204, otherStatuses } = operation;
  const errors = 'errors' in operation ? operation.errors : undefined;
  const parameters = parametersOf(endpoint, schemas);
  return {
    operationId: operationIdOf(endpoint),
    summary,
    description,
    ...accessOf(endpoint),
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: requestBodyOf(endpoint, schemas),
    responses: {
      ...referToProblems(problemsOf(endpoint)),
      ...(errors && responsesWith(errors.schema, errors.statuses, schemas)),
      ...responsesWith(answer, { [status]: STATUS_CODES[status], ...otherStatuses }, schemas),
    },
  };
}
