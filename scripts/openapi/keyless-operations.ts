import { z } from 'zod';
import { JSON_SCHEMA_PATH } from '@/lib/config-file/schema';
import { reportReceiptSchema } from '@/lib/monitors/report';
import { feedQuerySchema } from '@/lib/on-call/schema';
import { healthSchema } from '@/lib/platform/health';
import { takenSchema } from '@/lib/sources/take-events';
import type { KeylessOperation } from './operations';
import { PROTOCOL_OPERATIONS } from './protocols';

/** Only browsers and providers call these, at addresses that Tocsin gives them. */
export const UNDOCUMENTED_PATHS = /^\/(a|api\/auth|api\/callbacks)\/|\[\.\.\.unknown/;

const intake: KeylessOperation = {
  summary: 'Post to a source',
  description:
    'The address of a source, whose `token` is the credential. The body is whatever its sender writes: JSON under any content type, or a form. One that cannot be understood is kept, and can be replayed.',
  tag: 'Intake',
  security: [],
  headers: { 'Idempotency-Key': 'A request repeated with the same key and body stores nothing.' },
  body: z.unknown().meta({ examples: [{ title: 'Disk is 95% full on db-1', status: 'firing' }] }),
  status: 202,
  answer: takenSchema,
  problems: [400, 401, 413, 503],
};

const heartbeat: KeylessOperation = {
  summary: 'Report to a monitor',
  description:
    'The URL of a heartbeat or of a remote host, whose `token` is the credential. A heartbeat ignores the body. For a host it is what `tocsin check --report` sends.',
  tag: 'Monitors',
  security: [],
  answer: reportReceiptSchema,
  problems: [400, 401, 413, 422, 429],
};

const heartbeatEnding: KeylessOperation = {
  ...heartbeat,
  summary: 'Report how a job ended',
  description:
    '`ending` is `fail`, or the job’s exit code, of which only 0 is a success. The end of a failure’s body goes into the alert.',
  problems: [401, 404, 429],
};

const HEARTBEAT_OPERATIONS = Object.fromEntries(
  ['GET', 'POST', 'PUT'].flatMap((method) => [
    [`${method} /api/heartbeat/{token}`, heartbeat],
    [`${method} /api/heartbeat/{token}/{ending}`, heartbeatEnding],
  ]),
);

/** Routes that are not written with `apiRoute`, as they take no API key. */
export const KEYLESS_OPERATIONS: Record<string, KeylessOperation> = {
  ...PROTOCOL_OPERATIONS,
  ...HEARTBEAT_OPERATIONS,
  [`GET ${JSON_SCHEMA_PATH}`]: {
    summary: 'Get the JSON Schema of the configuration file',
    tag: 'Configuration file',
    security: [],
    answer: z.looseObject({}),
  },
  'GET /api/health': {
    summary: 'Check health',
    tag: 'Installation',
    security: [],
    answer: healthSchema,
    otherStatuses: { 503: 'The database does not answer, or no worker is alive.' },
  },
  'GET /api/v1/openapi.json': {
    summary: 'Get the OpenAPI document',
    tag: 'Installation',
    security: [],
    answer: z.looseObject({ openapi: z.string() }),
  },
  'GET /api/feeds/{token}/on-call.ics': {
    summary: 'Get a schedule as a calendar',
    description: 'The address that creating a feed answers with.',
    tag: 'Schedules',
    security: [],
    query: feedQuerySchema,
    answer: 'text/calendar',
    problems: [404, 422, 429],
  },
  'POST /api/intake/{token}': intake,
  'PUT /api/intake/{token}': { ...intake, description: 'As POST, for senders that use PUT.' },
  'GET /api/intake/{token}': {
    ...intake,
    summary: 'Post to a source by query',
    description: 'For senders that can only fetch an address. The query stands for the body.',
    body: undefined,
  },
};
