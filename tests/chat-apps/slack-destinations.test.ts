import { describe, expect, it } from 'vitest';
import { searchDirectory } from '@/lib/channels/directory';
import { later, MINUTE, SECOND } from '@/lib/platform/clock';
import { openBench } from '../kinds/bench';
import { messageOf } from '../kinds/messages';
import { slackError } from '../support/stand-ins/slack';
import { startSlack, withSlackChannel } from './set-up';

async function benchFor(destination?: string) {
  const slack = await startSlack();
  const env = { TOCSIN_BASE_URL_SLACK: slack.url };
  const { send, time } = openBench('slack-app', { config: { botToken: slack.botToken, destination }, env });
  return {
    slack,
    send: async (address?: string) => (await send(messageOf(), address)).outcome,
    wait: (milliseconds: number) => void (time.now = later(time.now, milliseconds)),
  };
}

const room = (id: string, name: string) => ({
  id,
  name,
  is_member: true,
  is_private: false,
  is_archived: false,
});

describe('a Slack destination', () => {
  it.for([
    ['#ops', 'C05OPS0000'],
    [' #OPS ', 'C05OPS0000'],
    ['ops', 'C05OPS0000'],
    ['#Security', 'G06SECRET0'],
    ['c05ops0000', 'C05OPS0000'],
    ['<#C05OPS0000|ops>', 'C05OPS0000'],
    ['https://example.slack.com/archives/C05OPS0000', 'C05OPS0000'],
    ['U03BACKUP0', 'D03BACKUP0'],
    ['Backup@Example.com', 'D03BACKUP0'],
    ['@BACKUP', 'D03BACKUP0'],
    ['@day shift', 'D04DAYS000'],
    ['DEPLOYS2027', 'C07DEPLOYS'],
    ['cab12cd34', 'CAB12CD34'],
  ])('%s leads to %s', async ([typed, channel]) => {
    const { slack, send } = await benchFor(typed);
    slack.channels.push(room('C07DEPLOYS', 'deploys2027'), room('CAB12CD34', 'early'));
    await send();
    expect(slack.messages).toMatchObject([{ channel }]);
  });

  it.for([
    ['#nowhere', 'channel_not_found'],
    ['#random', 'not_in_channel'],
    ['@left', 'users_not_found'],
    ['@on call', 'ambiguous_member'],
    ['nobody@example.com', 'users_not_found'],
  ])('%s is the channel’s fault as its own, and one message’s as an address', async ([typed, code]) => {
    expect(await (await benchFor(typed)).send()).toMatchObject({
      code,
      class: 'credential',
      destinationOnly: true,
    });
    expect(await (await benchFor('#ops')).send(typed)).toMatchObject({ code, class: 'message' });
  });

  it('may be empty on a channel for personal messages', async () => {
    const { slack, send } = await benchFor();
    expect(await send()).toMatchObject({ code: 'no_destination', class: 'message' });
    await send('days@example.com');
    expect(slack.messages).toMatchObject([{ channel: 'D04DAYS000' }]);
  });

  it.for([[['chat:write']], [['chat:write', 'channels:read']]])(
    'works with only the scopes %s',
    async ([scopes]) => {
      const { slack, send } = await benchFor('#OPS');
      slack.scopes = scopes!;
      await send();
      expect(slack.messages).toMatchObject([{ channel: 'C05OPS0000' }]);
      const asked = slack.callsTo('conversations.list').length;
      await send();
      expect(slack.callsTo('conversations.list')).toHaveLength(asked);
    },
  );
});

describe('the Slack directory', () => {
  it('is read past an empty page, and only once', async () => {
    const { slack, send } = await benchFor('#ops');
    await Promise.all([send(), send()]);
    await send();
    expect(slack.messages).toHaveLength(3);
    expect(slack.callsTo('conversations.list')).toHaveLength(3);
  });

  it('is read again after a miss, but not for every miss', async () => {
    const { slack, send, wait } = await benchFor('#new');
    await send();
    await send();
    expect(slack.callsTo('conversations.list')).toHaveLength(3);
    slack.channels.push(room('C07NEW0000', 'new'));
    wait(30 * SECOND);
    expect(await send()).toMatchObject({ ok: true });
  });

  it('follows a channel that was replaced by another of its name', async () => {
    const { slack, send, wait } = await benchFor('#ops');
    await send();
    slack.channels.find(({ name }) => name === 'ops')!.is_archived = true;
    slack.channels.push(room('C07OPS0000', 'ops'));
    wait(MINUTE);
    await send();
    expect(slack.messages.at(-1)).toMatchObject({ channel: 'C07OPS0000' });
  });

  it.for([
    ['goes on where a rate limit stopped it', false, [null, '2', '2', '4']],
    ['starts over if its place has expired by then', true, [null, '2', '2', null, '2', '4']],
  ] as const)('%s', async ([, expires, cursors]) => {
    const { slack, send } = await benchFor('#ops');
    const firstPage = { ok: true, channels: [], response_metadata: { next_cursor: '2' } };
    slack.failNext('conversations.list', { status: 200, body: firstPage });
    slack.failNext('conversations.list', {
      ...slackError('ratelimited'),
      status: 429,
      headers: { 'retry-after': '7' },
    });
    expect(await send()).toMatchObject({ throttled: true, waitMs: 7000 });
    if (expires) slack.failNext('conversations.list', slackError('invalid_cursor'));
    expect(await send()).toMatchObject({ ok: true });
    expect(slack.callsTo('conversations.list').map(({ url }) => url.searchParams.get('cursor'))).toEqual(
      cursors,
    );
  });

  it('serves an old list when a new one cannot be had', async () => {
    const { slack, send, wait } = await benchFor('#ops');
    await send();
    wait(20 * MINUTE);
    slack.failNext('conversations.list', { status: 503 });
    expect(await send()).toMatchObject({ ok: true });
    expect(slack.callsTo('conversations.list')).toHaveLength(4);
  });

  it('can be searched by an admin of the workspace', async () => {
    const { app, channelId, slack } = await withSlackChannel();
    const search = (query: object, context = app.admin) => searchDirectory(context, channelId, query);
    slack.failNext('conversations.list', slackError('invalid_auth'));
    await expect(search({})).rejects.toMatchObject({
      code: 'conflict',
      message: expect.stringMatching(/Reinstall/),
    });
    slack.failNext('conversations.list', { status: 500 });
    await expect(search({})).rejects.toMatchObject({ code: 'unavailable' });

    expect(await search({ q: ' SHIFT dáy ' })).toEqual({
      field: 'destination',
      data: [{ value: '@days', label: '@days (Day Shift)' }],
      total: 1,
    });
    expect(await search({ q: 'r', limit: '1' })).toMatchObject({
      data: [{ value: '#random', label: '#random (app not invited)' }],
      total: 4,
    });
    await expect(search({}, app.as('responder'))).rejects.toMatchObject({ code: 'forbidden' });
    await expect(search({}, await app.otherWorkspace())).rejects.toMatchObject({ code: 'not-found' });
  });
});
