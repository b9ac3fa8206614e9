import { describe, expect, it } from 'vitest';
import { searchDirectory } from '@/lib/channels/directory';
import { googleChatAppSettings } from '@/lib/channels/kinds/google-chat-app/settings';
import { HOUR, MINUTE } from '@/lib/platform/clock';
import { SERVICE_ACCOUNT_KEY } from '../support/stand-ins/google';
import { startGoogle } from './accounts';
import { ALERT, withAccountChannel } from './set-up';

const AS_APP = { serviceAccountKey: SERVICE_ACCOUNT_KEY };

describe('a Google Chat app channel', () => {
  it.for([
    ['a person', {}, 'text'],
    ['an app', AS_APP, 'cardsV2'],
  ] as const)('as %s, edits one message and replies in its thread', async ([, settings, field]) => {
    const { app, channelId, service, connect, deliver } = await withAccountChannel(startGoogle, settings);
    if (field === 'text') await connect();
    await deliver(ALERT);
    await deliver({ ...ALERT, severity: 'critical' });
    await deliver({ ...ALERT, status: 'acknowledged' });
    const [first] = service.messages;
    expect(service.messages.map(({ thread }) => thread.name)).toEqual([
      first!.thread.name,
      first!.thread.name,
    ]);
    expect(JSON.stringify(first![field])).toContain('Acknowledged');

    service.messages = [];
    await deliver({ ...ALERT, status: 'resolved' });
    expect(JSON.stringify(service.messages[0]![field])).toContain('Resolved');
    expect(service.callsTo('/token')).toHaveLength(1);
    expect((await searchDirectory(app.admin, channelId, {})).data).toEqual([
      { value: 'spaces/AAAAgeneral', label: 'General' },
      { value: 'spaces/AAAAalerts', label: 'Alerts' },
    ]);
  });

  it('repeats the delivery’s id with a retry, so that Google can drop a duplicate', async () => {
    const { app, service, deliver } = await withAccountChannel(startGoogle, AS_APP);
    service.failNext('/messages', { status: 504 });
    await deliver(ALERT);
    await app.pass(MINUTE);
    const [{ id }] = (await app.deliveries()) as [{ id: string }];
    expect(service.callsTo('/messages').map(({ url }) => url.searchParams.get('requestId'))).toEqual([
      id,
      id,
    ]);
  });

  it('pauses when the service account’s key is deleted', async () => {
    const { app, service, deliver, health } = await withAccountChannel(startGoogle, AS_APP);
    await deliver({ title: 'Deployed' });
    service.keyIsDeleted = true;
    app.clock.advance(HOUR);
    await deliver({ title: 'Deployed' });
    expect(await health()).toMatchObject({
      pauseReason: 'credential',
      diagnosis: { fix: expect.stringMatching(/new key/) },
    });
  });
});

describe('its settings', () => {
  it.for([
    'spaces/AAAA-b_c1',
    ' AAAA-b_c1 ',
    'https://chat.google.com/room/AAAA-b_c1?cls=7',
    'https://chat.google.com/room/AAAA-b_c1/thread99/message9',
    'https://mail.google.com/chat/u/0/#chat/space/AAAA-b_c1',
  ])('read the space from %s', (destination) => {
    expect(googleChatAppSettings.parse({ ...AS_APP, destination }).destination).toBe('spaces/AAAA-b_c1');
  });

  it.for(['Ops team', 'spaces/', 'spaces/../x'])('refuse the space “%s”', (destination) => {
    expect(googleChatAppSettings.safeParse({ ...AS_APP, destination }).success).toBe(false);
  });

  it('take a key as an object, or as a file with a BOM and CRLF', () => {
    const spellings = [
      JSON.parse(SERVICE_ACCOUNT_KEY),
      `\uFEFF${SERVICE_ACCOUNT_KEY.replaceAll('\n', '\r\n')}`,
    ];
    for (const serviceAccountKey of spellings) {
      expect(googleChatAppSettings.parse({ serviceAccountKey })).toMatchObject({
        authentication: 'service-account',
      });
    }
  });

  it('refuse a key that is cut short or damaged', () => {
    for (const serviceAccountKey of [
      SERVICE_ACCOUNT_KEY.slice(0, 900),
      SERVICE_ACCOUNT_KEY.replace('MII', ''),
    ]) {
      expect(googleChatAppSettings.safeParse({ serviceAccountKey }).error?.message).toMatch(
        /whole JSON key file/,
      );
    }
  });
});
