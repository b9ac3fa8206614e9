import type { OperationObject } from '@/app/api/openapi-types';
import { webhookBodySchema } from '@/lib/channels/kinds/webhook/body';
import type { SIGNATURE_HEADERS } from '@/lib/channels/kinds/webhook/signing';
import type { Schemas } from './schemas';

const HEADERS: Record<(typeof SIGNATURE_HEADERS)[number], string> = {
  'webhook-id': 'The delivery’s id, the same on every retry.',
  'webhook-timestamp': 'When this attempt was made, in seconds since 1970.',
  'webhook-signature': 'A Standard Webhooks signature; two, while a rotated secret still signs.',
  'x-tocsin-signature': '`sha256=` and the hex HMAC-SHA256 of the body, keyed with the whole secret.',
  'x-tocsin-signature-previous': 'The same under the old secret, while that still signs.',
};

export function describeOutboundWebhook(schemas: Schemas): OperationObject {
  return {
    operationId: 'receiveMessage',
    summary: 'Receive a message from a webhook channel',
    description: 'What Tocsin posts to the URL of a `webhook` channel, at least once.',
    tags: ['Outbound webhook'],
    security: [],
    parameters: Object.entries(HEADERS).map(([name, description]) => ({
      name,
      in: 'header',
      required: !name.endsWith('previous'),
      description,
      schema: { type: 'string' },
    })),
    requestBody: {
      required: true,
      content: { 'application/json': { schema: schemas.convert(webhookBodySchema, 'output') } },
    },
    responses: {
      '2XX': { description: 'The message counts as delivered.' },
      410: { description: 'The channel is paused until someone mends it.' },
      default: { description: 'The message is sent again later.' },
    },
  };
}
