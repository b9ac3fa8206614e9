import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { POST } from '@/app/a/[token]/acknowledge/route';
import { listAuditEntries } from '@/lib/access/audit-log';
import { openAcknowledgeLink } from '@/lib/callbacks/acknowledge-link';
import { createChannel, updateChannel } from '@/lib/channels/manage';
import { readAcknowledgeToken, signAcknowledgeToken } from '@/lib/deliveries/acknowledge-token';
import { DAY, HOUR, MINUTE, SECOND } from '@/lib/platform/clock';
import { createSecrets } from '@/lib/platform/secrets';
import { recipients } from '@/lib/recipients/recipients';
import { startSlack } from '../chat-apps/set-up';
import { LARGEST_EVENT, NOW } from '../kinds/messages';
import { startMailServer } from '../support/mail-server';
import { startReceiver } from '../support/receiver';
import { twilioError, TwilioStandIn } from '../support/stand-ins/twilio';
import { createTestApp } from '../support/test-app';
import { BACKUP, helpersFor, PRIMARY, withPhones } from './set-up';

const tokenIn = (sent: unknown) =>
  /https:\/\/tocsin\.example\.com\/a\/([\w-]{39})/.exec(JSON.stringify(sent))?.[1];

const press = (token: string) =>
  POST(new Request('http://127.0.0.1:3000/', { method: 'POST' }), { params: Promise.resolve({ token }) });

async function paged() {
  const setUp = await withPhones('sms');
  await setUp.fire();
  const token = tokenIn(setUp.twilio.queued[0]);
  return { ...setUp, token, open: (given = token) => openAcknowledgeLink(setUp.app.runtime, given) };
}

const CARRIERS = {
  async email() {
    const server = await startMailServer();
    onTestFinished(async () => void (await server.close()));
    const config = { ...server.account, from: 'alerts@example.com', to: 'ops@example.com' };
    return {
      config,
      address: 'primary@example.com',
      sent: () => server.received.map(({ mail }) => [mail.text, mail.html]),
    };
  },
  async sms() {
    const twilio = await new TwilioStandIn().start();
    onTestFinished(() => twilio.close());
    const env = { TOCSIN_BASE_URL_TWILIO: twilio.url };
    return { env, config: { ...twilio.account, to: BACKUP }, address: PRIMARY, sent: () => twilio.queued };
  },
  async slack() {
    const slack = await startSlack();
    const config = { botToken: slack.botToken, destination: '#ops' };
    const sent = () => [...slack.messages, ...slack.files];
    return {
      kind: 'slack-app',
      env: { TOCSIN_BASE_URL_SLACK: slack.url },
      config,
      address: 'U01PRIMARY',
      sent,
    };
  },
  async telegram() {
    const receiver = await startReceiver();
    receiver.reply = () => [200, '{"ok":true,"result":{"message_id":1}}'];
    const env = { TOCSIN_BASE_URL_TELEGRAM: new URL(receiver.url).origin };
    const config = { botToken: `123456789:${'A'.repeat(35)}`, chatId: '-100200' };
    return { env, config, address: '300', sent: () => receiver.hits.map(({ json }) => json) };
  },
  async ntfy() {
    const receiver = await startReceiver();
    return {
      config: { url: receiver.url },
      address: 'primary-topic',
      sent: () => receiver.hits.map(({ json }) => json),
    };
  },
};

describe('the acknowledge link', () => {
  it.each(Object.keys(CARRIERS))(
    'is in a shortened personal message by %s, and nowhere else',
    async (method) => {
      const { kind = method, env, config, address, sent } = await CARRIERS[method]();
      const { app, pageInTurn, fire, clear, flush, incident } = helpersFor(await createTestApp({ env }));
      await createChannel(app.admin, { name: 'Carrier', kind, config });
      await pageInTurn({ Primary: { kind: method, address } });
      await fire('Disk full', { body: LARGEST_EVENT.body, url: 'https://source.example/graph' });
      await flush();
      const shortened = { status: 'delivered', warnings: [expect.stringMatching(/^Shortened/)] };
      expect(await app.deliveries()).toMatchObject([shortened, shortened]);

      const tokens = sent().flatMap((message) => tokenIn(message) ?? []);
      expect(tokens).toHaveLength(1);
      const { recipientId } = await app.runtime.db.delivery.findUniqueOrThrow({
        where: { id: readAcknowledgeToken(app.runtime, tokens[0]).deliveryId },
      });
      expect(recipientId).not.toBeNull();
      expect(JSON.stringify(await app.runtime.db.attempt.findMany())).not.toContain(tokens[0].slice(-12));
      await press(tokens[0]);
      expect(await incident()).toMatchObject({ status: 'acknowledged', acknowledgedBy: 'Primary (link)' });

      await clear();
      await app.pass(10 * SECOND, 5 * SECOND);
      const ends = sent().filter((message) => JSON.stringify(message).includes('Resolved'));
      expect(ends.map(tokenIn)).toEqual([undefined, undefined]);
    },
  );

  it('changes nothing when opened, and stops the escalation when pressed', async () => {
    const { app, token, open, incident, primaryId, numbersReached } = await paged();
    expect(await open()).toMatchObject({ incident: { title: 'Disk full', status: 'open' } });
    expect(await incident()).toMatchObject({ status: 'open' });

    for (const response of [await press(token), await press(token)])
      expect([response.status, response.headers.get('location')]).toEqual([303, `/a/${token}`]);
    const entries = (await listAuditEntries(app.admin, {})).data;
    expect(entries.filter(({ action }) => action.startsWith('incident.'))).toMatchObject([
      { action: 'incident.acknowledged', actor: { type: 'external', id: primaryId, name: 'Primary (link)' } },
    ]);
    await app.pass(15 * MINUTE, 5 * MINUTE);
    expect(numbersReached()).toEqual([PRIMARY]);
  });

  it('leaves an incident that the source resolved as it is, and pages nobody', async () => {
    const { app, token, open, clear, numbersReached } = await paged();
    await clear();
    await press(token);
    await app.pass(15 * MINUTE, 5 * MINUTE);
    expect(await open()).toMatchObject({ incident: { status: 'resolved', acknowledgedBy: null } });
    expect(numbersReached()).toEqual([PRIMARY, PRIMARY]);
  });

  it('lasts a day from the sending, however long the message was held', async () => {
    const { app, twilio, channelId, fire, flush, incident } = await withPhones('sms');
    twilio.failNext('', twilioError(500, 20500));
    await fire();
    await updateChannel(app.admin, channelId, { enabled: false });
    await app.pass(3 * HOUR);
    await updateChannel(app.admin, channelId, { enabled: true });
    await flush();
    const token = tokenIn(twilio.queued.find(({ To }) => To === PRIMARY));

    app.clock.advance(DAY - SECOND);
    expect((await openAcknowledgeLink(app.runtime, token)).refusal).toBeUndefined();
    app.clock.advance(SECOND);
    expect(await openAcknowledgeLink(app.runtime, token)).toEqual({ refusal: 'expired' });
    await press(token);
    expect(await incident()).toMatchObject({ status: 'open' });
  });

  it('is refused when altered, and once its address or its recipient is gone', async () => {
    const { app, token, open, incident, primaryId, deleteRecipient } = await paged();
    for (const altered of [token.slice(0, -1), `${token}A`, token.toLowerCase(), '', '\0']) {
      expect(await open(altered)).toEqual({ refusal: 'invalid' });
      await press(altered);
    }
    await recipients.update(app.admin, primaryId, {
      contactMethods: [{ kind: 'sms', address: '+14155550199' }],
    });
    expect(await open()).toEqual({ refusal: 'withdrawn' });
    await deleteRecipient(primaryId);
    expect(await open()).toEqual({ refusal: 'withdrawn' });
    await press(token);
    expect(await incident()).toMatchObject({ status: 'open' });
  });

  it('is not in the copy that a fallback channel gets', async () => {
    const { app, twilio, channelId, fire, flush } = await withPhones('sms');
    const fallback = await app.addChannel('slack', { filter: null });
    await updateChannel(app.admin, channelId, { fallbackChannelId: fallback.id });
    twilio.account.authToken = 'another-token';
    await fire();
    await flush();
    expect(fallback.hits[0].raw).toContain('Disk full');
    expect(fallback.hits.filter(({ json }) => tokenIn(json))).toEqual([]);
  });

  it('has a token that ends in a letter or digit, and in which every character counts', () => {
    const signerWith = (key: string) => ({ secrets: createSecrets(key), clock: { now: () => NOW } });
    const [signer, stranger] = [signerWith('one key'), signerWith('another key')];
    const holds = fc.property(fc.uuid(), fc.nat(38), (deliveryId, at) => {
      const token = signAcknowledgeToken(signer, deliveryId);
      expect(token).toMatch(/[a-z\d]$/i);
      expect(readAcknowledgeToken(signer, token)).toEqual({ deliveryId, expired: false });
      expect(readAcknowledgeToken(stranger, token)).toBeUndefined();
      const altered = token.slice(0, at) + (token[at] === 'A' ? 'B' : 'A') + token.slice(at + 1);
      expect(readAcknowledgeToken(signer, altered)).toBeUndefined();
    });
    fc.assert(holds, { seed: 24, numRuns: 200 });
  });
});
