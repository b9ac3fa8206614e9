import type { z } from 'zod';
import type { HttpReply } from '@/lib/platform/network/types';
import { fitCard } from '../fit';
import { jsonRequest } from '../json-request';
import { settingsObject, urlField } from '../settings';
import type { ChannelKind } from '../types';
import { hostOf } from '../urls';
import {
  ADAPTIVE_CARD_TYPE,
  type AdaptiveCard,
  drawAdaptiveCard,
  drawPlainAdaptiveCard,
  TEAMS_LIMITS,
} from './adaptive-card';
import { isTeamsUrl, teamsAdvice, teamsUrlFault } from './addresses';
import { classifyTeamsReply } from './errors';

export interface TeamsBody {
  type: 'message';
  attachments: [{ contentType: typeof ADAPTIVE_CARD_TYPE; contentUrl: null; content: AdaptiveCard }];
}

function envelope(content: AdaptiveCard): TeamsBody {
  return { type: 'message', attachments: [{ contentType: ADAPTIVE_CARD_TYPE, contentUrl: null, content }] };
}

const settings = settingsObject({
  url: urlField({
    label: 'Workflow URL',
    placeholder: 'https://….environment.api.powerplatform.com/…',
    fault: teamsUrlFault,
  }),
});

export const teams: ChannelKind<z.output<typeof settings>, TeamsBody, HttpReply> = {
  id: 'teams',
  label: 'Microsoft Teams',
  description: 'Posts Adaptive Cards to one Teams channel through a workflow.',
  setup: [
    'In the Teams channel’s menu, choose Workflows, then “Send webhook alerts to a channel”.',
    'Let Anyone call its trigger, add a co-owner so that it outlives your account, and copy the URL.',
    'Send a test and look for it in Teams, which only confirms that the workflow started.',
  ],
  group: 'chat',
  previewFormat: 'adaptive-card',
  settings,
  // A flow posts 25 cards in 5 minutes, and may drop the rest after answering 202: 10 at once, then 15.
  pace: { intervalMs: 20_000, burst: 10 },
  digests: true,
  render: (card) => fitCard(card, TEAMS_LIMITS, (fitted) => envelope(drawAdaptiveCard(fitted))),
  renderPlain: (card) =>
    fitCard(card, { ...TEAMS_LIMITS, total: 10_000 }, (fitted) => envelope(drawPlainAdaptiveCard(fitted))),
  send: (body, context) => context.http(jsonRequest(context.config.url, body)),
  classify: (reply, { config, now }) => classifyTeamsReply(reply, config.url, now),
  recognises: isTeamsUrl,
  advise: ({ url }) => teamsAdvice(new URL(url)),
  describe: ({ url }) => hostOf(url),
};
