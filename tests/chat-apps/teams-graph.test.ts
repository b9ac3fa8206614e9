import { describe, expect, it } from 'vitest';
import { searchDirectory } from '@/lib/channels/directory';
import { parseChannelLink } from '@/lib/channels/kinds/teams-graph/channel-link';
import { updateChannel } from '@/lib/channels/manage';
import { testChannel } from '@/lib/dispatch/send-test';
import { PLATFORM_TEAM, type TeamsMessage } from '../support/stand-ins/microsoft';
import { startMicrosoft } from './accounts';
import { ALERT, withAccountChannel } from './set-up';

const cardOf = (message?: TeamsMessage) => message?.attachments[0]?.content;

describe('a Teams account channel', () => {
  it('says what is missing at each step from saving to sending', async () => {
    const { app, channelId, service, connect } = await withAccountChannel(startMicrosoft, {
      destination: '',
    });
    const search = (q: string) => searchDirectory(app.admin, channelId, { q });
    await expect(search('')).rejects.toThrow(/press Connect/);
    await connect();
    expect((await testChannel(app.admin, channelId)).error).toMatch(/pick a Teams channel/);

    expect((await search('general')).data.map(({ label }) => label)).toEqual([
      'Platform › General',
      'Support › General',
    ]);
    const [choice] = (await search('platform alerts')).data;
    expect((await search(choice!.value)).data).toEqual([choice]);
    const saved = await updateChannel(app.admin, channelId, { config: { destination: choice!.value } });
    expect(saved.destination).toBe('Alerts & pages');
    expect(await testChannel(app.admin, channelId)).toMatchObject({ success: true });
    expect(service.messages).toMatchObject([{ channelId: '19:alerts3@thread.tacv2' }]);
  });

  it('edits an incident’s card, replies with news, and posts afresh when the card is gone', async () => {
    const { service, connect, deliver } = await withAccountChannel(startMicrosoft);
    await connect();
    await deliver(ALERT);
    await deliver({ ...ALERT, severity: 'critical' });
    await deliver({ ...ALERT, status: 'acknowledged' });
    const [card] = service.messages;
    expect(service.messages.map(({ replyToId }) => replyToId)).toEqual([undefined, card!.id]);
    expect(cardOf(card)).toContain('Acknowledged');

    service.messages = [];
    await deliver({ ...ALERT, status: 'resolved' });
    expect(service.messages.map(cardOf)).toEqual([expect.stringContaining('Resolved')]);
  });

  it.for([
    ['editing is switched off', false, []],
    ['the permission to edit was not granted', true, [expect.stringMatching(/could not be edited/)]],
  ] as const)('replies instead when %s', async ([, editCards, warnings]) => {
    const { app, service, connect, deliver, health } = await withAccountChannel(startMicrosoft, {
      editCards,
    });
    service.withheldScopes = ['ChannelMessage.ReadWrite'];
    await connect();
    await deliver(ALERT);
    await deliver({ ...ALERT, status: 'resolved' });
    expect(service.messages[1]).toMatchObject({ replyToId: service.messages[0]!.id });
    expect((await app.deliveries())[1]!.warnings).toEqual(warnings);
    expect(await health()).toMatchObject({ status: 'healthy' });
  });

  it('refuses a secret’s id in place of its value', async () => {
    const { app, channelId } = await withAccountChannel(startMicrosoft);
    const change = updateChannel(app.admin, channelId, { config: { clientSecret: PLATFORM_TEAM.id } });
    await expect(change).rejects.toThrow(/clientSecret: That is the Secret ID/);
  });
});

describe('a Teams channel’s link', () => {
  const { id } = PLATFORM_TEAM;
  const link = 'https://teams.microsoft.com/l/channel/19%3Aa-b_C1%40thread.tacv2';

  it.for([
    `${link}/Ops%20team?groupId=${id}&tenantId=x`,
    `${link}/100%?tenantId=x&amp;groupId=${id.toUpperCase()}`,
    `${id} / 19:a-b_C1@thread.tacv2`,
  ])('is read from %s', (text) => {
    expect(parseChannelLink(text)).toMatchObject({ teamId: id, channelId: '19:a-b_C1@thread.tacv2' });
  });

  it.for([`${link}/General`, 'General', `${id}/..`, ''])('is not found in “%s”', (text) => {
    expect(parseChannelLink(text)).toBeUndefined();
  });
});
