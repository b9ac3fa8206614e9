import { z } from 'zod';
import type { KeylessOperation } from './operations';

// These are other tools' formats. Tocsin reads them leniently, so the schemas here only describe.

const text = z.string().optional();
const textByName = z.record(z.string(), z.string());
const OVERLOADED = { 413: 'The body is over 5 MiB.', 503: 'Overloaded. Send it again after `Retry-After`.' };

const routingKey = z.string().length(32).describe('A source’s token.');
const payload = z.looseObject({ summary: z.string(), custom_details: z.unknown().optional() });
const links = z.array(z.object({ href: z.string(), text })).optional();

const pagerDuty = {
  tag: 'PagerDuty protocol',
  security: [],
  status: 202,
  answer: z.object({ status: z.literal('success'), message: z.string(), dedup_key: text }),
  errors: {
    schema: z.object({ status: z.string(), message: z.string(), errors: z.array(z.string()) }),
    statuses: {
      400: 'The event is invalid. For an unknown key, the plain text `Invalid routing key`.',
      ...OVERLOADED,
    },
  },
} satisfies Partial<KeylessOperation>;

const envelope = { took: z.number(), requestId: z.string() };

const opsgenie = {
  tag: 'Opsgenie protocol',
  security: ['genieKey'],
  errors: {
    schema: z.object({ message: z.string(), errors: textByName.optional(), ...envelope }),
    statuses: {
      401: 'No source has this token.',
      404: 'There is no such alert or request.',
      422: 'A field is missing.',
      ...OVERLOADED,
    },
  },
} satisfies Partial<KeylessOperation>;

const opsgenieChange = { ...opsgenie, status: 202, answer: z.object({ result: z.string(), ...envelope }) };
const identifierQuery = z.object({
  identifierType: z.enum(['id', 'alias', 'tiny']).default('id'),
});

function opsgenieAction(summary: string, fields: z.ZodRawShape = {}): KeylessOperation {
  return {
    ...opsgenieChange,
    summary,
    description: 'Taken whether or not the alert exists. The request’s status says which.',
    query: identifierQuery,
    body: z.looseObject({ user: text, note: text, ...fields }),
  };
}

export const PROTOCOL_OPERATIONS: Record<string, KeylessOperation> = {
  'POST /v2/enqueue': {
    ...pagerDuty,
    summary: 'Trigger, acknowledge or resolve an alert',
    description: 'PagerDuty’s Events API v2.',
    body: z
      .looseObject({
        routing_key: routingKey,
        event_action: z.enum(['trigger', 'acknowledge', 'resolve']),
        dedup_key: text.describe('Required to acknowledge or resolve.'),
        payload: payload
          .extend({ source: z.string(), severity: z.enum(['critical', 'error', 'warning', 'info']) })
          .optional()
          .describe('Required to trigger.'),
        links,
      })
      .meta({
        examples: [
          {
            routing_key: 'SOURCE_TOKEN',
            event_action: 'trigger',
            payload: { summary: 'Disk is 95% full', source: 'db-1', severity: 'critical' },
          },
        ],
      }),
  },
  'POST /v2/change/enqueue': {
    ...pagerDuty,
    summary: 'Report a change',
    description: 'It becomes a notice of the type `change`.',
    body: z
      .looseObject({ routing_key: routingKey, payload, links })
      .meta({ examples: [{ routing_key: 'SOURCE_TOKEN', payload: { summary: 'Deployed 1.4.2' } }] }),
  },
  'POST /v2/alerts': {
    ...opsgenieChange,
    summary: 'Create an alert',
    description: 'Opsgenie’s Alert API.',
    body: z.looseObject({
      message: z.string().meta({ examples: ['Disk is 95% full on db-1'] }),
      alias: text.describe('The deduplication key.'),
      description: text,
      priority: z.enum(['P1', 'P2', 'P3', 'P4', 'P5']).optional(),
      tags: z.array(z.string()).optional(),
      details: textByName.optional().describe('They become labels.'),
      entity: text,
      source: text,
    }),
  },
  'GET /v2/alerts/{identifier}': {
    ...opsgenie,
    summary: 'Get an alert',
    query: identifierQuery,
    answer: z.object({
      data: z.looseObject({ id: z.string(), alias: z.string(), message: z.string(), status: z.string() }),
      ...envelope,
    }),
  },
  'POST /v2/alerts/{identifier}/acknowledge': opsgenieAction('Acknowledge an alert'),
  'POST /v2/alerts/{identifier}/unacknowledge': opsgenieAction('Take back an acknowledgement'),
  'POST /v2/alerts/{identifier}/close': opsgenieAction('Close an alert'),
  'POST /v2/alerts/{identifier}/notes': opsgenieAction('Add a note to an alert', { note: z.string() }),
  'PUT /v2/alerts/{identifier}/message': opsgenieAction('Change an alert’s message', { message: z.string() }),
  'PUT /v2/alerts/{identifier}/description': opsgenieAction('Change an alert’s description', {
    description: text,
  }),
  'GET /v2/alerts/requests/{requestId}': {
    ...opsgenie,
    summary: 'Get what became of a request',
    description: 'Kept for a day.',
    answer: z.object({
      data: z.looseObject({
        isSuccess: z.boolean(),
        action: z.string(),
        status: z.string(),
        alertId: z.string(),
        alias: z.string(),
      }),
      ...envelope,
    }),
  },
  'POST /api/v2/alerts': {
    summary: 'Post alerts from Prometheus',
    description: 'As to an Alertmanager. An alert is its set of labels.',
    tag: 'Prometheus protocol',
    security: ['sourceToken'],
    body: z.array(
      z.looseObject({
        labels: textByName.meta({ examples: [{ alertname: 'DiskFull', severity: 'critical' }] }),
        annotations: textByName.optional(),
        startsAt: z.iso.datetime().optional(),
        endsAt: z.iso
          .datetime()
          .optional()
          .describe('It resolves then, unless it is sent again. In five minutes, by default.'),
        generatorURL: text,
      }),
    ),
    status: 200,
    errors: {
      schema: z.string(),
      statuses: {
        400: 'An alert is invalid. The others were taken.',
        401: 'No source has this token.',
        ...OVERLOADED,
      },
    },
  },
};
