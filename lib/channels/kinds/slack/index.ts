import type { z } from 'zod';
import type { HttpReply } from '@/lib/platform/network/types';
import { failureByCode, httpFailure, isSuccess } from '../classify';
import { jsonRequest, replyObject } from '../json-request';
import type { Outcome } from '../outcome';
import { settingsObject, urlField } from '../settings';
import type { ChannelKind, ClassifyContext } from '../types';
import { CUT_OFF, hostOf, isOnDomain } from '../urls';
import { renderSlackBlocks, renderSlackText, type SlackMessage } from './blocks';
import { SLACK_WEBHOOK_ERRORS } from './errors';
import { isWorkflowUrl, renderWorkflowVariables, type SlackWorkflowVariables } from './workflow';

export type SlackBody = SlackMessage | SlackWorkflowVariables;

function recognises(url: URL): boolean {
  return isOnDomain(url, 'hooks.slack.com', 'hooks.slack-gov.com');
}

function fault(url: URL): string | undefined {
  if (!recognises(url)) {
    return isOnDomain(url, 'slack.com')
      ? 'This is a link to Slack, not a webhook, whose URL starts with https://hooks.slack.com/'
      : undefined;
  }
  const isWhole = url.pathname.split('/').filter(Boolean).length >= 4;
  return isWhole ? undefined : `${CUT_OFF}: a Slack webhook has three parts after /services/ or /triggers/`;
}

const settings = settingsObject({
  url: urlField({
    label: 'Webhook URL',
    help: 'An incoming webhook, or the web request URL of a Workflow Builder workflow.',
    placeholder: 'https://hooks.slack.com/services/…',
    fault,
  }),
});

type SlackConfig = z.output<typeof settings>;

function classify(reply: HttpReply, { config, now }: ClassifyContext<SlackConfig>): Outcome {
  const { ok, error } = replyObject(reply);
  const known = failureByCode(SLACK_WEBHOOK_ERRORS, error ?? reply.text.trim());
  if (known || ok === false || !isSuccess(reply)) return httpFailure('Slack', reply, now, known);
  return { ok: true, receipt: isWorkflowUrl(config.url) ? 'accepted' : 'confirmed' };
}

export const slack: ChannelKind<SlackConfig, SlackBody, HttpReply> = {
  id: 'slack',
  label: 'Slack',
  description: 'Posts cards to one Slack channel through a webhook.',
  setup: [
    'At api.slack.com/apps, create an app or open one, and switch on Incoming Webhooks.',
    'Choose Add New Webhook, pick the channel, and copy the URL.',
  ],
  group: 'chat',
  previewFormat: 'slack',
  settings,
  pace: { intervalMs: 1000, burst: 1 },
  digests: true,
  render: (card, { url }) => (isWorkflowUrl(url) ? renderWorkflowVariables(card) : renderSlackBlocks(card)),
  renderPlain: (card, { url }) =>
    isWorkflowUrl(url) ? renderWorkflowVariables(card) : renderSlackText(card),
  send: (body, context) => context.http(jsonRequest(context.config.url, body)),
  classify,
  recognises,
  advise: ({ url }) =>
    isWorkflowUrl(url)
      ? [
          'This URL starts a Slack workflow, which takes variables instead of a card. Give its webhook the text variables title, status, severity, text and url.',
        ]
      : [],
  describe: ({ url }) => hostOf(url),
};
