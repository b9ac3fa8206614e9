import type { JsonSchema, OpenApiDocument } from '@/app/api/openapi-types';
import type { Operation } from '@/app/api/operation';
import { CHANNEL_KINDS } from '@/lib/channels/kinds/registry';
import { KEYLESS_OPERATIONS, UNDOCUMENTED_PATHS } from './keyless-operations';
import { capitalise, describeOperation, type Endpoint } from './operations';
import { describeOutboundWebhook } from './outbound-webhook';
import { problemResponses } from './problems';
import { referTo, Schemas } from './schemas';

type Handlers = Partial<Record<string, { operation?: Operation }>>;
/** Every `route.ts`, by its folder under `app`, as in `/api/v1/channels/[id]`. */
type Routes = Record<string, () => Promise<Handlers>>;

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

const LEADING_TAGS = ['Events', 'Incidents', 'Channels', 'Deliveries'];

const INTRODUCTION = [
  'Send an API key as `Authorization: Bearer KEY` or `X-API-Key: KEY`. A key belongs to one workspace and has one role: `viewer`, `responder` or `admin`. Each role may do all that the ones before it may.',
  'Ids are strings and times are ISO 8601. Lists answer `{data, nextCursor}`, newest first, and take `limit` and `cursor`. A filter that takes several values separates them with commas. `PATCH` replaces the top-level fields that it names.',
  'Errors are `application/problem+json`, with a `detail` that names the field or the cause. Unknown fields in a body are refused, except in events. Answers may gain fields.',
].join('\n\n');

const SECURITY_SCHEMES: OpenApiDocument['components']['securitySchemes'] = {
  apiKey: {
    type: 'http',
    scheme: 'bearer',
    description: 'An API key. An operation’s `x-role` is the least role that it takes.',
  },
  apiKeyHeader: {
    type: 'apiKey',
    in: 'header',
    name: 'X-API-Key',
    description: 'The same API key, in a header of its own.',
  },
  sourceToken: { type: 'http', scheme: 'bearer', description: 'A source’s token.' },
  genieKey: {
    type: 'apiKey',
    in: 'header',
    name: 'Authorization',
    description: '`GenieKey`, a space and a source’s token.',
  },
};

function byName<Value>(record: Record<string, Value>): [string, Value][] {
  return Object.entries(record).sort(([one], [other]) => (one < other ? -1 : 1));
}

/** A catch-all route stands for each path that is described below it. */
function endpointsBelow(prefix: string): Endpoint[] {
  return Object.entries(KEYLESS_OPERATIONS).flatMap(([name, operation]) => {
    const [method = '', path = ''] = name.split(' ');
    return path.startsWith(prefix) ? { method, path, operation } : [];
  });
}

function endpointsIn(folder: string, handlers: Handlers): Endpoint[] {
  if (folder.includes('[...')) return endpointsBelow(folder.slice(0, folder.indexOf('[...')));
  const path = folder.replace(/\[(\w+)\]/g, '{$1}');
  return METHODS.filter((method) => handlers[method]).map((method) => {
    const operation = KEYLESS_OPERATIONS[`${method} ${path}`] ?? handlers[method]?.operation;
    if (operation) return { method, path, operation };
    throw new Error(
      `${method} ${path} is not described. Write it with apiRoute, or add it to scripts/openapi/keyless-operations.ts.`,
    );
  });
}

/** A channel's `config` is checked by its kind, so routes declare only that it is an object. */
function describeChannelKinds(schemas: Schemas): void {
  const options = CHANNEL_KINDS.map(({ id, description, settings }): JsonSchema => {
    const name = `${id.split('-').map(capitalise).join('')}Config`;
    schemas.named[name] = { title: id, description, ...schemas.convert(settings, 'input') };
    return referTo(name);
  });
  const partial = {
    title: 'In part',
    type: 'object',
    description: 'A change or a preview may give only some settings.',
  };
  schemas.named.ChannelConfigInput = {
    description: 'The settings of the channel’s kind.',
    anyOf: [...options, partial],
  };
}

export async function buildDocument(routes: Routes): Promise<OpenApiDocument> {
  const schemas = new Schemas();
  const paths: OpenApiDocument['paths'] = {};
  for (const [folder, load] of byName(routes).filter(([folder]) => !UNDOCUMENTED_PATHS.test(folder))) {
    for (const endpoint of endpointsIn(folder, await load()))
      (paths[endpoint.path] ??= {})[endpoint.method.toLowerCase()] = describeOperation(endpoint, schemas);
  }
  const webhooks = { message: { post: describeOutboundWebhook(schemas) } };
  const responses = problemResponses(schemas);
  describeChannelKinds(schemas);

  const operations = [paths, webhooks]
    .flatMap((each) => Object.values(each))
    .flatMap((each) => Object.values(each));
  const tags = operations.flatMap((operation) => operation.tags).sort(new Intl.Collator('en').compare);
  return {
    openapi: '3.1.1',
    info: { title: 'Tocsin', version: '1', description: INTRODUCTION },
    servers: [{ url: 'http://127.0.0.1:3000' }],
    security: [{ apiKey: [] }, { apiKeyHeader: [] }],
    tags: [...new Set([...LEADING_TAGS, ...tags])].map((name) => ({ name })),
    paths,
    webhooks,
    components: {
      securitySchemes: SECURITY_SCHEMES,
      responses,
      schemas: Object.fromEntries(byName(schemas.named)),
    },
  };
}
