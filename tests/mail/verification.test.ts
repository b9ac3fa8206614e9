import { describe, expect, it, onTestFinished } from 'vitest';
import { listAuditEntries } from '@/lib/access/audit-log';
import { updateWorkspace } from '@/lib/access/workspace';
import { createChannel } from '@/lib/channels/manage';
import { MINUTE } from '@/lib/platform/clock';
import { confirmCode, confirmLink, describeLink } from '@/lib/verification/confirm';
import { addressOverview } from '@/lib/verification/overview';
import { sendCode } from '@/lib/verification/send-code';
import { deleteVerification, getVerification, listVerifications } from '@/lib/verification/verifications';
import { startMailServer } from '../support/mail-server';
import { createTestApp } from '../support/test-app';
import { startTwilio } from './payloads';

async function setUp() {
  const [server, service] = await Promise.all([startMailServer(), startTwilio()]);
  onTestFinished(() => Promise.all([server.close(), service.close()]));
  const app = await createTestApp({ env: service.env });
  // A template that leaves the code out must not reach a verification.
  const card = { bodyTemplate: 'See the runbook' };
  const config = { ...server.account, from: 'alerts@example.com', to: 'Ops <Ops@Example.com>' };
  const { id: channelId } = await createChannel(app.admin, { name: 'Mail', kind: 'email', config, card });
  const addPhone = (kind: string, more = {}) =>
    createChannel(app.admin, { name: kind, kind, card, config: { ...service.config, ...more } });

  async function request() {
    const result = await sendCode(app.admin, { address: ' OPS@example.com ', channelId });
    const { text } = server.received.at(-1).mail;
    return { ...result, code: /code is (\d{6})/.exec(text)[1], token: /token=(\w+)/.exec(text)[1] };
  }
  return { app, admin: app.admin, server, twilio: service.twilio, channelId, addPhone, request };
}

const otherThan = (code: string) => (code === '000000' ? '000001' : '000000');

describe('verifying an address', () => {
  it('takes the code as people type it, and audits both steps', async () => {
    const { admin, request } = await setUp();
    const { id, code, status } = await request();
    expect(status).toBe('pending');
    const verified = await confirmCode(admin, id, { code: ` ${code.slice(0, 3)} ${code.slice(3)}\n` });
    expect(verified).toMatchObject({ address: 'ops@example.com', status: 'verified', expiresAt: null });
    const { data } = await listAuditEntries(admin, { limit: 2 });
    expect(data.map(({ action }) => action)).toEqual([
      'address-verification.confirmed',
      'address-verification.requested',
    ]);
    await expect(request()).rejects.toMatchObject({ code: 'conflict' });
  });

  it('takes the link, which changes nothing until it is confirmed', async () => {
    const { app, admin, request } = await setUp();
    const { id, token } = await request();
    expect(await describeLink(app.runtime, token)).toMatchObject({
      status: 'pending',
      address: 'ops@example.com',
    });
    expect(await confirmLink(app.runtime, { token: token.slice(1) })).toEqual({ status: 'unknown' });
    expect((await getVerification(admin, id)).status).toBe('pending');

    expect((await confirmLink(app.runtime, { token })).status).toBe('verified');
    expect((await confirmLink(app.runtime, { token })).status).toBe('verified');
    const { data } = await listAuditEntries(admin, {});
    expect(data.filter(({ action }) => action.endsWith('.confirmed'))).toMatchObject([
      { actor: { type: 'external', name: 'ops@example.com' } },
    ]);
  });

  it.each([
    ['sms', { maxSegments: 1 }, ({ Body }) => /code is (\d{6})/.exec(Body)[1]],
    ['voice', {}, ({ Twiml }) => /code is ((?:\d, ){5}\d)/.exec(Twiml)[1]],
  ])('sends a code by %s, and logs it masked', async (kind, config, read) => {
    const { app, admin, twilio, addPhone } = await setUp();
    const { id: channelId } = await addPhone(kind, config);
    const { id } = await sendCode(admin, { address: '0044 7700 900123', channelId });
    expect(twilio.queued).toMatchObject([{ To: '+447700900123' }]);
    expect((await confirmCode(admin, id, { code: read(twilio.queued[0]) })).status).toBe('verified');
    const { request } = await app.runtime.db.attempt.findFirstOrThrow();
    expect(request.body).toContain('code+is+••••.');
  });

  it('stores neither the code nor the link', async () => {
    const { app, request } = await setUp();
    const { code, token } = await request();
    const tables = ['events', 'deliveries', 'attempts', 'audit_entries', 'address_verifications'];
    const stored = JSON.stringify(
      await Promise.all(tables.map((table) => app.runtime.sql.query(`SELECT * FROM ${table}`))),
    );
    expect(stored).toContain('code is ••••');
    expect(stored).not.toContain(token);
    expect(stored).not.toMatch(new RegExp(`\\b${code}\\b`));
  });

  it('allows five guesses, also when they come at once', async () => {
    const { admin, request } = await setUp();
    const { id, code } = await request();
    const guess = () => confirmCode(admin, id, { code: otherThan(code) }).catch((error) => error.code);
    expect((await Promise.all(Array.from({ length: 7 }, guess))).sort()).toEqual([
      ...Array(2).fill('conflict'),
      ...Array(5).fill('invalid'),
    ]);
    await expect(confirmCode(admin, id, { code })).rejects.toThrow(/too often/);
  });

  it('lets the code and the link expire', async () => {
    const { app, admin, request } = await setUp();
    const { id, code, token } = await request();
    app.clock.advance(30 * MINUTE);
    await expect(confirmCode(admin, id, { code })).rejects.toThrow(/expired/);
    expect((await confirmLink(app.runtime, { token })).status).toBe('expired');
  });

  it('sends again only after a minute, and then drops the old link', async () => {
    const { app, admin, server, request } = await setUp();
    const first = await request();
    await expect(request()).rejects.toMatchObject({ code: 'rate-limited' });
    expect(server.received).toHaveLength(1);
    app.clock.advance(MINUTE);
    const { id, code } = await request();
    expect(await describeLink(app.runtime, first.token)).toEqual({ status: 'unknown' });
    expect((await confirmCode(admin, id, { code })).status).toBe('verified');
  });

  it('says why a code could not be sent, and keeps the one before it', async () => {
    const { app, admin, server, channelId, request } = await setUp();
    const { id, code } = await request();
    app.clock.advance(MINUTE);
    server.refuse['RCPT TO'] = '550 No such user';
    for (const address of ['ops@example.com', 'new@example.com']) {
      expect(await sendCode(admin, { address, channelId })).toMatchObject({
        success: false,
        error: expect.stringContaining(`refused ${address}`),
      });
    }
    expect((await listVerifications(admin, {})).data).toMatchObject([{ id }]);
    expect((await confirmCode(admin, id, { code })).status).toBe('verified');
  });

  it('refuses a bad address, the wrong kind of channel, a lesser role and another workspace', async () => {
    const { app, admin, channelId, request } = await setUp();
    await expect(sendCode(admin, { address: '555 0123', channelId })).rejects.toThrow(/country code/);
    await expect(sendCode(admin, { address: '+14155550123', channelId })).rejects.toThrow(/cannot reach/);
    const input = { address: 'ops@example.com', channelId };
    await expect(sendCode(app.as('responder'), input)).rejects.toMatchObject({ code: 'forbidden' });

    const [{ id, code }, other] = [await request(), await app.otherWorkspace()];
    for (const act of [
      () => sendCode(other, input),
      () => confirmCode(other, id, { code }),
      () => deleteVerification(other, id),
    ]) {
      await expect(act()).rejects.toMatchObject({ code: 'not-found' });
    }
    expect((await addressOverview(other)).addresses).toEqual([]);
  });

  it('lists the addresses in use beside their state', async () => {
    const { admin, addPhone, request } = await setUp();
    await Promise.all([addPhone('sms'), addPhone('voice'), request()]);
    expect(await addressOverview(admin)).toMatchObject({
      addresses: [
        { address: '+14155550123', usedBy: [{ name: 'sms' }, { name: 'voice' }], verification: null },
        { address: 'ops@example.com', usedBy: [{ name: 'Mail' }], verification: { status: 'pending' } },
      ],
      senders: { email: [{ name: 'Mail' }], phone: [{ name: 'sms' }, { name: 'voice' }] },
    });
  });

  it('lets alerts through, where it is required, only while the address is verified', async () => {
    const { app, admin, server, request } = await setUp();
    await updateWorkspace(admin, { requireVerifiedAddresses: true });
    const alert = async (title: string) => {
      await app.emit({ title });
      await app.settle();
      return (await app.deliveries({ q: title }))[0];
    };
    const refused = { status: 'failed', diagnosis: { code: 'unverified_address' } };

    expect(await alert('Before')).toMatchObject(refused);
    const { id, code } = await request();
    await confirmCode(admin, id, { code });
    expect(await alert('During')).toMatchObject({ status: 'delivered' });
    await deleteVerification(admin, id);
    expect(await alert('After')).toMatchObject(refused);
    expect(server.received).toHaveLength(2);
  });
});
