import { describe, expect, it, onTestFinished } from 'vitest';
import { findKind } from '@/lib/channels/kinds/registry';
import type { StandIn } from '../support/stand-ins/stand-in';
import { openBench } from './bench';
import { DiscordWebhook } from './fixtures/discord';
import { GoogleChatWebhook } from './fixtures/google-chat';
import { NtfyServer } from './fixtures/ntfy';
import { PagerDutyEvents } from './fixtures/pagerduty';
import { SlackWebhook } from './fixtures/slack';
import { TelegramApi } from './fixtures/telegram';
import { INCIDENT_ID, INCIDENT_URL, messageOf, type Step } from './messages';

async function started<Service extends StandIn>(service: Service): Promise<Service> {
  onTestFinished(() => service.close());
  return service.start();
}

async function tell({ send }: ReturnType<typeof openBench>, ...steps: Step[]) {
  for (const step of steps) expect((await send(messageOf({}, step))).outcome).toMatchObject({ ok: true });
}

describe('Discord', () => {
  async function start(config: object = {}) {
    const discord = await started(new DiscordWebhook());
    const footers = () =>
      [...discord.messages.values()].map(({ embeds }) => embeds?.[0]?.footer?.text.split(' · ')[1]);
    return {
      discord,
      footers,
      bench: openBench('discord', { config: { url: `${discord.url}/api/webhooks/1/token`, ...config } }),
    };
  }

  it('posts news anew, and edits the newest card on acknowledging and resolving', async () => {
    const { discord, bench, footers } = await start();
    await tell(bench, 'opened', 'escalated', 'acknowledged', 'resolved');
    expect(discord.calls.map(({ method }) => method)).toEqual(['POST', 'POST', 'PATCH', 'PATCH']);
    expect(footers()).toEqual(['Open', 'Resolved']);
  });

  it('posts afresh when the card was deleted', async () => {
    const { discord, bench, footers } = await start();
    await tell(bench, 'opened');
    discord.messages.clear();
    await tell(bench, 'acknowledged', 'resolved');
    expect(footers()).toEqual(['Resolved']);
  });

  it('sends a rejected card as plain text, which a later edit replaces', async () => {
    const { discord, bench } = await start();
    discord.failNext('', { status: 400, body: { code: 50035 } });
    await tell(bench, 'opened');
    expect(discord.taken[0].content).toContain(INCIDENT_URL);
    await tell(bench, 'resolved');
    expect([...discord.messages.values()]).toMatchObject([{ content: '', embeds: [{}] }]);
  });

  it('posts and edits inside a given thread', async () => {
    const { discord, bench } = await start({ threadId: '77' });
    discord.threads.add('77');
    await tell(bench, 'opened', 'resolved');
    expect([...discord.messages.values()]).toMatchObject([{ channel_id: '77' }]);
  });

  it('keeps an incident in one forum post, and starts another if that is deleted', async () => {
    const { discord, bench, footers } = await start({ forum: true });
    discord.isForum = true;
    await tell(bench, 'opened', 'updated', 'acknowledged');
    expect([discord.threads.size, footers()]).toEqual([1, ['Open', 'Acknowledged']]);
    discord.threads.clear();
    await tell(bench, 'resolved');
    expect([discord.threads.size, footers().at(-1)]).toEqual([1, 'Resolved']);
  });

  it('waits when the rate headers say that nothing is left', async () => {
    const { discord, bench } = await start();
    for (const [remaining, waitMs] of [
      ['1', undefined],
      ['0', 1250],
    ] as const) {
      discord.failNext('', {
        status: 200,
        headers: { 'x-ratelimit-remaining': remaining, 'x-ratelimit-reset-after': '1.25' },
      });
      expect((await bench.send(messageOf())).outcome).toMatchObject({ ok: true, waitMs });
    }
  });
});

describe('Telegram', () => {
  it('replies with news, edits on resolving, and takes an unchanged edit as done', async () => {
    const api = await started(new TelegramApi());
    await tell(
      openBench('telegram', api.channel({ topicId: 9 })),
      'opened',
      'updated',
      'resolved',
      'resolved',
    );
    expect(api.taken[1]).toMatchObject({
      chat_id: '-4001',
      message_thread_id: 9,
      reply_parameters: { message_id: 1 },
    });
    expect([...api.messages.values()].map(({ text }) => /Open|Resolved/.exec(text)![0])).toEqual([
      'Open',
      'Resolved',
    ]);
  });

  it.each(['updated', 'resolved'] as const)(
    'still says %s when the first message was deleted',
    async (step) => {
      const api = await started(new TelegramApi());
      const bench = openBench('telegram', api.channel());
      await tell(bench, 'opened');
      api.messages.clear();
      await tell(bench, step);
      expect(api.messages.size).toBe(1);
    },
  );

  it('follows a group to its new id, and remembers it', async () => {
    const api = await started(new TelegramApi());
    const bench = openBench('telegram', api.channel());
    await tell(bench, 'opened');
    api.moved.set('-4001', -1009876543210);
    await tell(bench, 'acknowledged', 'resolved');
    expect(
      api.calls.map(({ url, body }) => `${url.pathname.split('/').at(-1)} ${JSON.parse(body).chat_id}`),
    ).toEqual([
      'sendMessage -4001',
      'editMessageText -4001',
      'sendMessage -1009876543210',
      'editMessageText -1009876543210',
    ]);
  });

  it('sends a personal message to its address, whose refusal does not condemn the channel', async () => {
    const api = await started(new TelegramApi());
    const { send } = openBench('telegram', api.channel({ topicId: 9 }));
    await send(messageOf(), '555');
    expect([api.taken[0].chat_id, api.taken[0].message_thread_id]).toEqual(['555', undefined]);
    api.failNext('', {
      status: 403,
      body: { ok: false, description: 'Forbidden: bot was blocked by the user' },
    });
    expect((await send(messageOf(), '555')).outcome).toMatchObject({ class: 'message' });
  });
});

it('Google Chat threads an incident, and drops a repeat by its id', async () => {
  const chat = await started(new GoogleChatWebhook());
  const bench = openBench('google-chat', {
    config: { url: `${chat.url}/v1/spaces/A/messages?key=k&token=t` },
  });
  await tell(bench, 'opened', 'resolved');
  const notice = messageOf();
  await bench.send(notice);
  await bench.send(notice);
  expect([...chat.threads.values()]).toEqual([INCIDENT_ID, INCIDENT_ID, notice.id]);
});

it('PagerDuty triggers, acknowledges and resolves one alert', async () => {
  const events = await started(new PagerDutyEvents());
  const bench = openBench('pagerduty', events.channel());
  for (const [step, action] of [
    ['opened', 'trigger'],
    ['updated', 'trigger'],
    ['acknowledged', 'acknowledge'],
    ['resolved', 'resolve'],
  ] as const) {
    await tell(bench, step);
    expect([...events.alerts]).toEqual([[INCIDENT_ID, action]]);
  }
});

it('ntfy posts to the server’s root, under a sub-path too, with an address as the topic', async () => {
  const server = await started(new NtfyServer());
  const { send } = openBench('ntfy', {
    config: { url: `${server.url}/ntfy/ops-topic/`, username: 'ops', password: 'pass word' },
  });
  await send(messageOf({ severity: 'critical' }, 'opened'));
  await send(messageOf(), 'personal-topic');
  expect(server.taken).toMatchObject([
    { topic: 'ops-topic', priority: 5, click: INCIDENT_URL },
    { topic: 'personal-topic', priority: 3 },
  ]);
  expect(server.calls[0]).toMatchObject({
    url: { pathname: '/ntfy/' },
    headers: { authorization: `Basic ${btoa('ops:pass word')}` },
  });
});

it('a Slack workflow gets flat variables instead of blocks', async () => {
  const slack = await started(new SlackWebhook());
  slack.failNext('/triggers/', { status: 200, body: { ok: true } });
  const { send } = openBench('slack', { config: { url: `${slack.url}/triggers/T1/2/token` } });
  const { outcome } = await send(messageOf({ body: '<!channel>' }, 'opened'));
  expect(outcome).toMatchObject({ ok: true, receipt: 'accepted' });
  expect(JSON.parse(slack.calls[0]!.body)).toEqual({
    title: 'ℹ️ Disk full',
    status: 'Info · Open · Incident #42',
    severity: 'info',
    text: '&lt;!channel&gt;',
    url: INCIDENT_URL,
  });
});

it.each([
  ['teams', 300_000, 25],
  ['discord', 60_000, 30],
  ['pagerduty', 60_000, 120],
])('the pace of %s stays within its quota, first burst included', (id, windowMs, quota) => {
  const { burst, intervalMs } = findKind(id)!.pace!;
  expect(burst).toBeGreaterThan(1);
  expect(burst + windowMs / intervalMs).toBeLessThanOrEqual(quota);
});
