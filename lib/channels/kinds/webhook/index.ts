import type { HttpReply } from '@/lib/platform/network/types';
import type { Card } from '../card';
import { httpFailure, isSuccess } from '../classify';
import type { Outcome } from '../outcome';
import type { ChannelKind, ClassifyContext, Rendered, SendContext } from '../types';
import { hostOf } from '../urls';
import type { WebhookBody } from './body';
import { type WebhookConfig, webhookSettings } from './settings';
import { rotate, signatureHeaders } from './signing';

function render(card: Card): Rendered<WebhookBody> {
  const { id, type, timestamp, severity, labels, fields, url, traceId, incident } = card.message;
  // A program gets the sender's text exactly, not the one-line title made for people.
  const title = card.templated ? card.title : card.message.title;
  const body = card.templated ? card.description || null : card.message.body;
  const data: WebhookBody['data'] = { title, body, severity, labels, fields, url, traceId };
  if (card.findings) data.findings = card.findings;
  if (card.message.table) data.table = card.message.table;
  if (incident) Object.assign(data, { incidentId: incident.id, incident });
  return { body: { id, type, timestamp, data }, warnings: card.warnings, size: null };
}

async function send(payload: WebhookBody, context: SendContext<WebhookConfig>): Promise<HttpReply> {
  const { config, vault, now } = context;
  const body = JSON.stringify(payload);
  const headers: Record<string, string> = { 'content-type': 'application/json' };
  for (const { name, value } of config.headers) headers[name.toLowerCase()] = value;
  Object.assign(headers, signatureHeaders(vault, payload.id, body, now));
  return context.http({ method: 'POST', url: config.url, headers, body });
}

/** Standard Webhooks retries everything but 410, as a receiver in mid-deploy may answer anything. */
function classify(reply: HttpReply, { now }: ClassifyContext<WebhookConfig>): Outcome {
  if (isSuccess(reply)) return { ok: true, receipt: 'confirmed' };
  const failure = httpFailure('The receiver', reply, now);
  if (reply.status === 410 || failure.class === 'retry') return failure;
  return httpFailure('The receiver', reply, now, { ...failure, class: 'retry', malformed: false });
}

export const webhook: ChannelKind<WebhookConfig, WebhookBody, HttpReply> = {
  id: 'webhook',
  label: 'Webhook',
  description: 'Posts signed JSON to any URL.',
  setup: [
    'Enter a URL that takes a POST with a JSON body and answers with any 2xx status.',
    'After saving, copy the signing secret into the receiver. It is shown once.',
  ],
  group: 'other',
  previewFormat: 'json',
  settings: webhookSettings,
  pace: null,
  digests: false,
  render,
  send,
  classify,
  describe: ({ url }) => hostOf(url),
  signing: { rotate },
};
