import twilioSdk from 'twilio';
import { describe, expect, it, onTestFinished } from 'vitest';
import { POST } from '@/app/api/callbacks/twilio/[channelId]/status/[deliveryId]/route';
import { finalOutcome } from '@/lib/channels/kinds/twilio/status';
import { createChannel } from '@/lib/channels/manage';
import { getChannel } from '@/lib/channels/read';
import { MINUTE } from '@/lib/platform/clock';
import { createTestApp } from '../support/test-app';
import { startTwilio } from './payloads';

const ALERT = { type: 'disk.full', title: 'Disk full', status: 'firing', dedupKey: 'disk' };

async function setUp({ kind = 'sms', config = {}, env = {} } = {}) {
  const service = await startTwilio();
  onTestFinished(service.close);
  const { twilio } = service;
  const app = await createTestApp({ env: { ...service.env, ...env } });
  const filter = { types: ['disk.*'] };
  const { id } = await createChannel(app.admin, {
    name: 'Phone',
    kind,
    filter,
    config: { ...service.config, ...config },
  });

  /** Signed by Twilio's own library, and arriving at the address behind a proxy. */
  async function report(
    queued,
    status: string,
    { token = twilio.account.authToken, signedUrl = queued.StatusCallback, ...more } = {},
  ) {
    const own =
      kind === 'sms'
        ? { MessageSid: queued.sid, MessageStatus: status }
        : { CallSid: queued.sid, CallStatus: status };
    const fields = { To: queued.To, ...own, ...more };
    const { pathname } = new URL(queued.StatusCallback);
    const [channelId, , deliveryId] = pathname.split('/').slice(-3);
    const request = new Request(`http://127.0.0.1:3000${pathname}`, {
      method: 'POST',
      headers: { 'x-twilio-signature': twilioSdk.getExpectedTwilioSignature(token, signedUrl, fields) },
      body: new URLSearchParams(fields),
    });
    return (await POST(request, { params: Promise.resolve({ channelId, deliveryId }) })).status;
  }

  await app.emit(ALERT);
  const delivery = async () => (await app.deliveries({ channelId: id }))[0];
  return { app, twilio, queued: twilio.queued, report, delivery, channel: () => getChannel(app.admin, id) };
}

async function sent(options?) {
  const parts = await setUp(options);
  await parts.app.settle();
  return parts;
}

describe('status callbacks', () => {
  it('confirms a text, and never moves it back', async () => {
    const { queued, report, delivery } = await sent();
    expect(await report(queued[0], 'sent')).toBe(204);
    expect(await delivery()).toMatchObject({ status: 'delivered', receipt: 'accepted' });

    for (const status of ['delivered', 'delivered', 'sent', 'undelivered'])
      expect(await report(queued[0], status)).toBe(204);
    expect(await delivery()).toMatchObject({ status: 'delivered', receipt: 'confirmed', attemptCount: 1 });
  });

  it('takes a signature over the public address, with or without its port, and no other', async () => {
    const { queued, report, delivery } = await sent();
    const url = queued[0].StatusCallback;
    expect(await report(queued[0], 'delivered', { token: 'another-token' })).toBe(403);
    expect(
      await report(queued[0], 'delivered', { signedUrl: url.replace(/^.*?\.com/, 'http://127.0.0.1:3000') }),
    ).toBe(403);
    expect(
      await report(
        { ...queued[0], StatusCallback: url.replace(/twilio\/[^/]+/, 'twilio/unknown') },
        'delivered',
      ),
    ).toBe(403);
    expect(await delivery()).toMatchObject({ receipt: 'accepted' });

    expect(await report(queued[0], 'delivered', { signedUrl: url.replace('.com/', '.com:443/') })).toBe(204);
    expect(await delivery()).toMatchObject({ receipt: 'confirmed' });
  });

  it('fails a text to a landline once, however often it is told', async () => {
    const { queued, report, delivery, channel } = await sent();
    await Promise.all([1, 2, 3].map(() => report(queued[0], 'undelivered', { ErrorCode: '30006' })));
    expect(await delivery()).toMatchObject({
      status: 'failed',
      attemptCount: 2,
      diagnosis: { code: 'twilio_30006' },
    });
    expect((await channel()).health.status).not.toBe('paused');
  });

  it('holds the text and pauses the channel when the sender is not registered', async () => {
    const { app, queued, report, delivery, channel } = await sent();
    await report(queued[0], 'undelivered', { ErrorCode: '30034' });
    await app.pass(MINUTE);
    expect((await channel()).health).toMatchObject({ status: 'paused', pauseReason: 'credential' });
    expect(await delivery()).toMatchObject({ status: 'held' });
    expect(queued).toHaveLength(1);
  });

  it.each([
    ['sms', 'undelivered', { ErrorCode: '30003' }],
    ['voice', 'no-answer', {}],
  ])('tries %s once more after %s, and ignores news of the first try', async (kind, status, more) => {
    const { app, queued, report, delivery } = await sent({ kind });
    await report(queued[0], status, more);
    await app.pass(MINUTE);
    await report(queued[0], status, more);
    expect(await delivery()).toMatchObject({ status: 'delivered', receipt: 'accepted', units: 2 });

    await report(queued[1], status, more);
    await app.pass(MINUTE);
    expect(await delivery()).toMatchObject({ status: 'failed' });
    expect(queued).toHaveLength(2);
  });

  it('does not call again about an incident that has since been resolved', async () => {
    const { app, queued, report, delivery } = await sent({ kind: 'voice' });
    await app.emit({ ...ALERT, status: 'resolved' });
    await app.settle();
    await report(queued[0], 'busy');
    await app.pass(MINUTE);
    expect((await delivery()).diagnosis.cause).toMatch(/newer message/);
    expect(queued).toHaveLength(2);
  });

  it('keeps a callback that arrives before Twilio’s answer has been stored', async () => {
    const { app, twilio, queued, report, delivery } = await setUp();
    const { http } = app.runtime.network;
    let early;
    app.runtime.network.http = async (request) => {
      const reply = await http(request);
      early = report(queued[0], 'failed', { ErrorCode: '30005' });
      await expect
        .poll(() => app.runtime.sql.query('SELECT 1 FROM locks'), { timeout: 30_000 })
        .toHaveLength(1);
      return reply;
    };
    await app.settle();
    expect(await early).toBe(204);
    expect(await delivery()).toMatchObject({ status: 'failed', diagnosis: { code: 'twilio_30005' } });
    expect(twilio.calls).toHaveLength(1);
  });

  it.each([{ env: { TOCSIN_URL: 'http://localhost:3000' } }, { config: { statusCallbacks: false } }])(
    'sends without asking for one, given %j',
    async (options) => {
      const { queued, delivery } = await sent(options);
      expect(queued[0]).not.toHaveProperty('StatusCallback');
      expect(await delivery()).toMatchObject({ status: 'delivered', receipt: 'accepted' });
    },
  );

  it.each([
    ['retry', [30001, 30003, 30008]],
    ['credential', [30002, 30032, 30034]],
    ['message', [30004, 30005, 30006, 30007, 39999]],
  ])('gives the class %s to the late errors %j', (expected, codes) => {
    for (const code of codes) {
      const fields = new URLSearchParams({ MessageStatus: 'undelivered', ErrorCode: String(code) });
      expect(finalOutcome(fields)).toMatchObject({ class: expected, code: `twilio_${code}` });
    }
  });
});

describe('a monthly allowance', () => {
  it('sums segments and cost, and warns before it runs out', async () => {
    const { app, channel } = await sent({ config: { monthlyAllowance: 5, costPerSegment: 0.01 } });
    const watcher = await app.addChannel('webhook', { filter: { types: ['channel.*'] } });
    await app.emit({ ...ALERT, dedupKey: 'long', body: 'word '.repeat(200) });
    await app.settle();
    expect((await channel()).usage).toEqual({ units: 4, cost: 0.04, allowance: 5 });
    expect(await app.deliveries({ channelId: watcher.id })).toMatchObject([
      { type: 'channel.allowance.low' },
    ]);
  });
});
