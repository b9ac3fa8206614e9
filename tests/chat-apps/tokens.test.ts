import { describe, expect, it } from 'vitest';
import { getConnection } from '@/lib/channels/connect';
import { updateChannel } from '@/lib/channels/manage';
import { openChannel } from '@/lib/channels/open';
import { resumeChannel } from '@/lib/channels/resume';
import { getDelivery } from '@/lib/deliveries/read';
import { testChannel } from '@/lib/dispatch/send-test';
import { DAY, HOUR, MINUTE } from '@/lib/platform/clock';
import { graphError } from '../support/stand-ins/microsoft';
import { startGoogle, startMicrosoft } from './accounts';
import { withAccountChannel } from './set-up';

const NOTICE = { title: 'Deployed' };

async function connected() {
  const setUp = await withAccountChannel(startMicrosoft);
  await setUp.connect();
  const { service } = setUp;
  return {
    ...setUp,
    refreshTokens: () => service.issuedSecrets.filter((secret) => secret.startsWith('refresh')),
  };
}

describe('an access token', () => {
  it('is renewed before it expires, each time with the newest refresh token', async () => {
    const { app, service, deliver, refreshTokens } = await connected();
    app.clock.advance(54 * MINUTE);
    await deliver(NOTICE);
    expect(service.refreshes).toEqual([]);
    app.clock.advance(2 * MINUTE);
    await deliver(NOTICE);
    app.clock.advance(56 * MINUTE);
    await deliver(NOTICE);
    expect(service.refreshes).toEqual(refreshTokens().slice(0, 2));
    expect([service.callsTo('/messages').length, service.messages.length]).toEqual([3, 3]);
  });

  it('keeps a refresh token that the provider does not rotate', async () => {
    const { app, service, connect, deliver } = await withAccountChannel(startGoogle);
    await connect();
    for (let round = 0; round < 2; round++) {
      app.clock.advance(HOUR);
      await deliver(NOTICE);
    }
    expect([service.refreshes.length, new Set(service.refreshes).size, service.messages.length]).toEqual([
      2, 1, 2,
    ]);
  });

  it.for(['expired', 'revoked'])('is renewed once when two processes find it %s', async (how) => {
    const { app, channelId, service } = await connected();
    const second = { ...(await app.addProcess()).runtime, actor: app.admin.actor };
    if (how === 'expired') app.clock.advance(HOUR);
    else service.revokeAccessTokens();
    await Promise.all(
      [app.admin, second, app.admin, second].map((context) => testChannel(context, channelId)),
    );
    expect([service.refreshes.length, service.messages.length]).toEqual([1, 4]);
  });

  it('still serves while it lasts if renewing it fails', async () => {
    const { app, service, deliver, health } = await connected();
    app.clock.advance(57 * MINUTE);
    service.failNext('/token', { status: 503 });
    await deliver(NOTICE);
    expect([service.refreshes.length, service.messages.length]).toEqual([1, 1]);

    app.clock.advance(5 * MINUTE);
    service.failNext('/token', { status: 503 });
    await deliver(NOTICE);
    expect(await health()).toMatchObject({ status: 'failing', diagnosis: { class: 'retry' } });
    await app.pass(MINUTE);
    expect(service.messages).toHaveLength(2);
  });

  it('is renewed only once for a 401 that persists', async () => {
    const { service, deliver, health } = await connected();
    for (let i = 0; i < 3; i++) service.failNext('/messages', graphError(401, 'InvalidAuthenticationToken'));
    await deliver(NOTICE);
    expect([service.refreshes.length, service.callsTo('/messages').length]).toEqual([1, 2]);
    expect(await health()).toMatchObject({ pauseReason: 'credential' });
  });
});

describe('a withdrawn sign-in', () => {
  it('is forgotten, holds messages, and is mended by reconnecting', async () => {
    const { app, channelId, service, connect, deliver, flush, health } = await connected();
    service.revokeSignIn();
    await deliver(NOTICE);
    expect(await health()).toMatchObject({
      pauseReason: 'credential',
      heldCount: 1,
      diagnosis: { code: 'invalid_grant', fix: expect.stringContaining('Reconnect') },
    });
    expect(await getConnection(app.admin, channelId)).toMatchObject({
      status: 'expired',
      account: service.account,
    });
    const [held] = await app.deliveries();
    const kept = JSON.stringify([
      (await openChannel(app.runtime, channelId))!.vault,
      await getDelivery(app.admin, held!.id),
    ]);
    const secrets = [...service.issuedSecrets, service.client.secret];
    expect(secrets.filter((secret) => decodeURIComponent(kept).includes(secret))).toEqual([]);

    expect((await testChannel(app.admin, channelId)).error).toContain('Reconnect');
    await app.pass(2 * DAY);
    expect(service.refreshes).toHaveLength(1);

    expect(await connect()).toBe('ok');
    expect(await health()).toMatchObject({ pauseReason: null, heldCount: 1 });
    await resumeChannel(app.admin, channelId, {});
    await flush();
    expect(service.messages).toHaveLength(1);
  });

  it('is noticed on a quiet channel within a day, and announced once', async () => {
    const { app, service, health } = await connected();
    const other = await app.addChannel();
    service.revokeSignIn();
    await app.pass(2 * DAY, DAY);
    expect(await health()).toMatchObject({ pauseReason: 'credential' });
    expect(other.taken()).toEqual(['channel.paused The channel “Chat” is paused']);
  });
});

describe('a quiet channel', () => {
  it('has its sign-in renewed once a day by all workers together, even while disabled', async () => {
    const { app, channelId, service, refreshTokens } = await connected();
    await updateChannel(app.admin, channelId, { enabled: false });
    const second = await app.addProcess();
    for (let halfDay = 0; halfDay < 4; halfDay++) {
      app.clock.advance(DAY / 2);
      await Promise.all([app.settle(), second.settle()]);
    }
    expect(service.refreshes).toEqual(refreshTokens().slice(0, 2));
  });

  it('is not paused by a passing fault at the token endpoint', async () => {
    const { app, service, health } = await connected();
    service.failNext('/token', { status: 503 });
    await app.pass(DAY);
    await app.pass(HOUR);
    expect(await health()).toMatchObject({ pauseReason: null });
    expect(service.refreshes).toHaveLength(2);
  });
});
