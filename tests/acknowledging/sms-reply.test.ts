import { describe, expect, it } from 'vitest';
import { POST } from '@/app/api/callbacks/twilio/replies/route';
import { readSmsCommand } from '@/lib/callbacks/sms-command';
import { buildCard } from '@/lib/channels/kinds/card';
import { cardOptionsSchema } from '@/lib/channels/kinds/message';
import { sms } from '@/lib/channels/kinds/sms';
import { createChannel, updateChannel } from '@/lib/channels/manage';
import { acceptEvents } from '@/lib/ingest/accept';
import { MINUTE } from '@/lib/platform/clock';
import { cardOf, messageOf, PUBLIC_URL } from '../kinds/messages';
import { twilioError } from '../support/stand-ins/twilio';
import { BACKUP, PRIMARY, withPhones } from './set-up';

const WEBHOOK = 'https://tocsin.example.com/api/callbacks/twilio/replies';

async function withReplies(config = {}, env = {}) {
  const setUp = await withPhones('sms', config, env);
  const post = (Body: string, more = {}, token?: string) =>
    POST(setUp.signed(WEBHOOK, { From: PRIMARY, To: setUp.twilio.account.from, Body, ...more }, token));
  /** What is texted back, still escaped. */
  async function reply(body: string, more = {}) {
    const response = await post(body, more);
    expect(response.headers.get('content-type')).toMatch(/^text\/xml/);
    const [, text] = /^<Response>(?:<Message>([^<]+)<\/Message>)?<\/Response>$/.exec(await response.text());
    return text;
  }
  return { ...setUp, post, reply };
}

describe('reading a text', () => {
  it.each([
    'ack 42',
    '42',
    ' ACK  #42.\r\n',
    'Ack42',
    '“Acknowledge 42”',
    'Reply ACK 42',
    '\u200Eack\u00A0４２',
  ])('takes %j to acknowledge 42', (text) =>
    expect(readSmsCommand(text)).toEqual({ action: 'acknowledge', number: 42 }),
  );

  it.each(['', '4 2', '4.2', 'ack 42 43', 'do not ack 42', 'ack 99999999999', 'Liked “Reply ACK 42”'])(
    'takes %j for no command',
    (text) => expect(readSmsCommand(text)).toBeUndefined(),
  );
});

describe('a page by SMS', () => {
  it('says how to reply only where a reply can do something', () => {
    const textOf = (step, config = {}) => sms.render(cardOf(messageOf({}, step)), config).body.text;
    expect(textOf('opened')).toContain('\nReply ACK 42 to acknowledge\n');
    const others = [
      textOf(undefined),
      textOf('resolved'),
      textOf('opened', { from: 'Tocsin' }),
      textOf('opened', { replyHint: false }),
    ];
    expect(others.join()).not.toContain('Reply');
  });

  it('has a link but no word of replying when Tocsin has no public address', async () => {
    const { twilio, fire } = await withPhones('sms', {}, { TOCSIN_URL: 'http://tocsin.internal' });
    await fire();
    expect(twilio.queued[0].Body).toMatch(/Incident #1\nhttp:\/\/tocsin\.internal\/a\/\S+$/);
  });

  it.each([
    ['Disk full', 1],
    ['Диск заполнен', 2],
  ])('keeps the link beside %s in %i segments', (title, maxSegments) => {
    const link = `${PUBLIC_URL}/a/${'x'.repeat(39)}`;
    const card = buildCard(
      messageOf({ title, body: 'word '.repeat(500) }, 'opened'),
      cardOptionsSchema.parse({}),
      link,
    );
    const { text, segments } = sms.render(card, { maxSegments }).body;
    expect(text).toMatch(new RegExp(`^${title}\n.*\nReply ACK 42\n${link}$`, 's'));
    expect(segments).toBe(maxSegments);
  });
});

describe('a reply', () => {
  it('acknowledges, which stops the escalation, and resolves', async () => {
    const { app, fire, reply, incident, numbersReached } = await withReplies();
    await fire('Disk <full>');
    expect(await reply('ack 1')).toBe('You have acknowledged incident #1.\nDisk &lt;full&gt;');
    expect(await reply('1')).toBe('Incident #1 was already acknowledged by Primary (SMS).');
    await app.pass(15 * MINUTE, 5 * MINUTE);
    expect(numbersReached()).toEqual([PRIMARY]);

    expect(await reply('resolve')).toMatch(/^Which incident\? Reply\nRESOLVE 1 for Disk/);
    expect(await reply(' Resolve  1 ')).toMatch(/^You have resolved incident #1/);
    expect(await incident()).toMatchObject({ status: 'resolved', resolvedBy: 'Primary (SMS)' });
  });

  it('needs a number only while several incidents are open', async () => {
    const { fire, reply, incident } = await withReplies();
    expect(await reply('ACK')).toBe('No incident was sent to this number.');
    await fire('Disk full');
    await fire('Queue stuck');
    expect(await reply('ACK')).toBe('Which incident? Reply\nACK 2 for Queue stuck\nACK 1 for Disk full');
    await reply('2');
    expect(await incident(1)).toMatchObject({ status: 'open' });
    expect(await reply('ACK')).toMatch(/^You have acknowledged incident #1/);
  });

  it('leaves an incident that the source resolved as it is, pages nobody, and says so', async () => {
    const { app, fire, clear, reply, incident, numbersReached } = await withReplies();
    await fire();
    await clear();
    for (const text of ['ack 1', 'ack', 'resolve 1'])
      expect(await reply(text)).toMatch(/^Incident #1 has already ended/);
    await app.pass(15 * MINUTE, 5 * MINUTE);
    expect(await incident()).toMatchObject({ status: 'resolved', acknowledgedBy: null });
    expect(numbersReached()).toEqual([PRIMARY, PRIMARY]);
  });

  it('counts only from a number that the incident reached, and with Twilio’s signature', async () => {
    const { twilio, fire, post, reply, incident, primaryId, deleteRecipient } = await withReplies();
    await fire();
    twilio.failNext('', twilioError(400, 21614));
    await fire('Never sent');
    expect((await post('ack 1', {}, 'another-token')).status).toBe(403);
    expect(await reply('ack 2')).toBe('No incident #2 was sent to this number.');
    expect(await reply('ack 1', { From: BACKUP })).toBe('No incident #1 was sent to this number.');
    expect(await reply('ack 1', { To: '+14155550101' })).toMatch(/^No incident/);
    await deleteRecipient(primaryId);
    expect(await reply('ack 1')).toMatch(/^No incident/);
    expect([(await incident(1)).status, (await incident(2)).status]).toEqual(['open', 'open']);
  });

  it('gets help for anything else, and no answer to an opt-out', async () => {
    const { reply } = await withReplies();
    expect(await reply('on my way')).toMatch(/Reply ACK or RESOLVE/);
    for (const word of ['STOP', ' Start ', 'unsubscribe']) expect(await reply(word)).toBeUndefined();
    expect(await reply('arret', { OptOutType: 'STOP' })).toBeUndefined();
  });

  it('works from a channel’s own number, for what was sent to that number', async () => {
    const { app, twilio, channelId, fire, reply, incident } = await withReplies({ to: PRIMARY });
    await fire();
    await updateChannel(app.admin, channelId, { config: { ...twilio.account, to: BACKUP } });
    expect(await reply('ack 1', { From: BACKUP })).toMatch(/^No incident/);
    await reply('ack');
    expect(await incident()).toMatchObject({ acknowledgedBy: `${PRIMARY} (SMS)` });
  });

  it('works for an incident that came in a digest', async () => {
    const { app, twilio, reply, incident } = await withReplies({ to: PRIMARY });
    await app.emit(
      Array.from({ length: 70 }, (_, i) => ({ title: `Disk ${i}`, status: 'firing', dedupKey: i })),
    );
    await app.settle();
    expect(twilio.queued[0].Body).toMatch(/^Digest/);
    await reply('ack 3');
    expect(await incident(3)).toMatchObject({ status: 'acknowledged' });
  });

  it('serves every channel that sends from the number, and never guesses between workspaces', async () => {
    const { app, twilio, fire, flush, reply } = await withReplies();
    const other = await app.otherWorkspace();
    await createChannel(other, { name: 'Calls', kind: 'voice', config: { ...twilio.account, to: PRIMARY } });
    await fire();
    await acceptEvents(
      other,
      ['First', 'Second'].map((title) => ({ title, status: 'firing', dedupKey: title })),
    );
    await flush();
    expect(await reply('ack 1')).toMatch(/^More than one workspace/);
    expect(await reply('ack 2')).toBe('You have acknowledged incident #2.\nSecond');
    expect(await app.runtime.db.incident.count({ where: { status: 'open' } })).toBe(2);
  });
});
