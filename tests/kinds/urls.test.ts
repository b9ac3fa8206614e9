import { createServer } from 'node:http';
import { describe, expect, it } from 'vitest';
import { findKind, inferKind } from '@/lib/channels/kinds/registry';
import { extendUrl } from '@/lib/channels/kinds/urls';
import { parseInput } from '@/lib/platform/errors';
import { openBench } from './bench';
import { listen } from './faults';
import { messageOf, NOW } from './messages';

const TRIGGER =
  '/workflows/1f/triggers/manual/paths/invoke?api-version=1&sp=%2Ftriggers%2Fmanual%2Frun&sv=1.0&sig=Ab-c_D%2F%2b%3D';
const UNFAMILIAR_PATH = `/powerautomate/automations/direct/zz/17${TRIGGER}`;
const KEY = 'a1'.repeat(16);

function settingsFor(url: string, more: object = {}) {
  return parseInput(inferKind(url).settings, { url, ...more });
}

describe('a pasted URL', () => {
  it.each([
    ['slack', ' https://HOOKS.slack.com/services/T1/B1/x\r\n'],
    ['slack', 'https://hooks.slack-gov.com/services/T1/B1/x'],
    ['slack', 'https://hooks.slack.com/triggers/T1/2/x'],
    [
      'teams',
      `https://default1f.2a.environment.api.powerplatform.com:443/powerautomate/automations/direct${TRIGGER}`,
    ],
    ['teams', `https://prod-12.westeurope.logic.azure.com:443${TRIGGER}`],
    ['teams', 'https://contoso.webhook.office.com/webhookb2/a@b/IncomingWebhook/c/d'],
    ['google-chat', 'https://chat.googleapis.com/v1/spaces/A/messages?key=k&token=t'],
    ['discord', 'https://discord.com/api/webhooks/1/a-b_c'],
    ['discord', 'https://canary.discordapp.com/api/v10/webhooks/1/abc?thread_id=2'],
    ['mattermost', 'https://chat.example.com/hooks/x9k3mq7tb1fz5ypw8hdn4rc6ea'],
    ['telegram', 'https://api.telegram.org/bot1:abc/sendMessage?chat_id=-5'],
    ['ntfy', 'https://ntfy.sh/alerts'],
    ['pagerduty', `https://events.pagerduty.com/integration/${KEY}/enqueue`],
    ['webhook', 'https://hooks.slack.com.example.com/services/T1/B1/x'],
    ['webhook', 'https://notdiscord.com/api/webhooks/1/abc'],
    ['webhook', 'https://hooks.slack.com@example.com/services/T1/B1/x'],
    ['webhook', 'https://example.com/hooks/deploy?next=chat.googleapis.com'],
  ])('is taken as %s and accepted: %s', (kind, url) => {
    expect(inferKind(url).id).toBe(kind);
    expect(() => settingsFor(url)).not.toThrow();
  });

  it.each([
    ['https://chat.googleapis.com/v1/spaces/A/messages?key=hush&amp;token=t', /&amp;/],
    ['https://example.com/hush?a=1&#38;b=2', /&amp;/],
    ['https://example.com/hush?a=1\\u0026b=2', /damaged/],
    ['https://hooks.slack.com/services/T1/B1/hush\nmore', /line break/],
    ['https://example.com/hush\u200b', /invisible/],
    ['https://hooks.slack.com/services/T1/B1/hush…', /cut off/],
    ['https://example.com/hush...', /cut off/],
    ['https://hooks.slack.com/services/T1/hush', /cut off/],
    ['https://chat.googleapis.com/v1/spaces/A/messages?key=hush', /cut off/],
    ['https://discord.com/api/webhooks/123', /cut off/],
    ['https://discord.com/api/webhooks/123/hush/slack', /Remove \/slack/],
    ['https://discord.com/channels/1/2', /not a webhook/],
    ['https://a.environment.api.powerplatform.com/workflows/hush?api-version=1', /sig=/],
    ['https://api.telegram.org/bot1:hush/sendMessage', /chatId: Required/],
    ['https://events.pagerduty.com/v2/enqueue', /routingKey: Required/],
    ['https://ntfy.sh/', /topic/],
    ['ftp://example.com/hush', /https:\/\//],
    ['hush', /https:\/\//],
  ])('is refused with a reason, and not repeated: %s', (url, reason) => {
    expect(() => settingsFor(url)).toThrow(reason);
    expect(() => settingsFor(url)).not.toThrow(/hush/);
  });

  it('gives Telegram and PagerDuty their settings', () => {
    const telegram = 'https://api.telegram.org/bot1:abc/sendMessage?chat_id=-5&message_thread_id=7';
    expect(settingsFor(telegram)).toEqual({ botToken: '1:abc', chatId: '-5', topicId: 7 });
    const pagerduty = 'https://events.eu.pagerduty.com/v2/enqueue';
    expect(settingsFor(pagerduty, { routingKey: KEY })).toEqual({ routingKey: KEY, region: 'eu' });
  });

  it('keeps its own query when Tocsin adds to it', () => {
    expect(
      extendUrl('https://h/a/?t=x%2fy%3D&wait=false#top', { wait: 'true', none: undefined }, '/messages/1'),
    ).toBe('https://h/a/messages/1?t=x%2fy%3D&wait=true');
  });
});

describe('a Teams address', () => {
  const teams = findKind('teams')!;

  it('is accepted unchanged on a new host, with a port and extra path segments', () => {
    const url = `https://flows.new-microsoft-host.example:443${UNFAMILIAR_PATH}`;
    expect(inferKind(url)).toBe(teams);
    expect(settingsFor(url)).toEqual({ url });
    expect(teams.advise!({ url })).toEqual([]);
  });

  it('is requested exactly as pasted, and its 202 counts only as accepted', async () => {
    const requested: unknown[] = [];
    const port = await listen(
      createServer((request, response) => {
        requested.push(request.url);
        response.writeHead(202).end();
      }),
    );
    const { send } = openBench('teams', { config: { url: `http://127.0.0.1:${port}${UNFAMILIAR_PATH}` } });
    expect((await send(messageOf())).outcome).toMatchObject({ ok: true, receipt: 'accepted' });
    expect(requested).toEqual([UNFAMILIAR_PATH]);
  });

  it.each([
    ['https://contoso.webhook.office.com/webhookb2/a', /retired/],
    [`https://prod-1.westus.logic.azure.com${TRIGGER}`, /November 2025/],
  ])('that is out of date is called out on saving and on failing: %s', (url, words) => {
    expect(teams.advise!({ url }).join()).toMatch(words);
    const outcome = teams.classify({ status: 403, headers: {}, text: '' }, { config: { url }, now: NOW });
    expect(outcome).toMatchObject({ class: 'credential', cause: expect.stringMatching(words) });
  });
});
