import type { z } from 'zod';
import type { HttpReply } from '@/lib/platform/network/types';
import { CHECK_TEMPLATES, type ErrorTable, failureByText, httpFailure, isSuccess } from '../classify';
import { jsonRequest } from '../json-request';
import type { Outcome } from '../outcome';
import { choiceField, secretField, settingsObject } from '../settings';
import type { ChannelKind, ClassifyContext, SendContext } from '../types';
import { isOnDomain } from '../urls';
import { type PagerDutyBody, renderEvent } from './event';

const HOSTS = { us: 'events.pagerduty.com', eu: 'events.eu.pagerduty.com' };

// PagerDuty names no wait, and advises a long one.
const THROTTLED_WAIT_MS = 60_000;

const BAD_REQUESTS: ErrorTable = [
  {
    codes: ['routing key', 'routing_key'],
    class: 'credential',
    cause: 'PagerDuty does not accept the integration key.',
    fix: 'Copy the key of the service’s Events API v2 integration, not a REST API key, and check the region.',
  },
  {
    codes: ['invalid event'],
    class: 'message',
    cause: 'PagerDuty rejected a field of the event.',
    fix: CHECK_TEMPLATES,
  },
];

/** A pasted integration URL gives the region, and the key if it holds one. */
function adoptUrl(given: Record<string, unknown>): Record<string, unknown> {
  const { url: pasted, ...rest } = given;
  const url = typeof pasted === 'string' ? URL.parse(pasted.trim()) : null;
  if (!url || !isOnDomain(url, HOSTS.us, HOSTS.eu)) return given;
  const routingKey = /^\/integration\/(\w+)\//.exec(url.pathname)?.[1] ?? rest.routingKey;
  return { ...rest, region: isOnDomain(url, HOSTS.eu) ? 'eu' : 'us', routingKey };
}

const settings = settingsObject(
  {
    routingKey: secretField({
      label: 'Integration key',
      pattern: [
        /^[a-z\d]{32}$/i,
        'An Events API v2 integration key has 32 letters and digits. A REST API key will not work',
      ],
    }),
    region: choiceField({
      label: 'Service region',
      choices: { us: 'United States', eu: 'Europe' },
      default: 'us',
      decidesHost: true,
    }),
  },
  adoptUrl,
);

type PagerDutyConfig = z.output<typeof settings>;

function send(body: PagerDutyBody, context: SendContext<PagerDutyConfig>): Promise<HttpReply> {
  const { routingKey, region } = context.config;
  const api = context.baseUrl('PAGERDUTY', `https://${HOSTS[region]}`);
  return context.http(jsonRequest(`${api}/v2/enqueue`, { routing_key: routingKey, ...body }));
}

function classify(reply: HttpReply, { now }: ClassifyContext<PagerDutyConfig>): Outcome {
  if (isSuccess(reply)) return { ok: true, receipt: 'accepted' };
  const known = reply.status === 400 ? failureByText(BAD_REQUESTS, reply.text) : undefined;
  const failure = httpFailure('PagerDuty', reply, now, known);
  return failure.throttled ? { waitMs: THROTTLED_WAIT_MS, ...failure } : failure;
}

export const pagerduty: ChannelKind<PagerDutyConfig, PagerDutyBody, HttpReply> = {
  id: 'pagerduty',
  label: 'PagerDuty',
  description: 'Triggers, acknowledges and resolves a PagerDuty alert for each incident.',
  setup: [
    'In the PagerDuty service, add an Events API v2 integration and copy its integration key.',
    'A notice triggers an alert too, and nothing resolves it. Use the filter to keep notices out.',
    'Send a test and look for it in PagerDuty. It may page whoever is on call.',
  ],
  group: 'other',
  previewFormat: 'pagerduty',
  settings,
  // 120 in a minute.
  pace: { intervalMs: 600, burst: 20 },
  digests: false,
  render: renderEvent,
  send,
  classify,
  recognises: (url) => isOnDomain(url, HOSTS.us, HOSTS.eu),
  describe: ({ region }) => HOSTS[region],
};
