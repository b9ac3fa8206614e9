import { describe, expect, it } from 'vitest';
import { GET } from '@/app/api/callbacks/oauth/route';
import { listAuditEntries } from '@/lib/access/audit-log';
import { finishConnect, getConnection, startConnect } from '@/lib/channels/connect';
import { updateChannel } from '@/lib/channels/manage';
import { MINUTE } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { SERVICE_ACCOUNT_KEY } from '../support/stand-ins/google';
import { startGoogle, startMicrosoft } from './accounts';
import { withAccountChannel } from './set-up';

describe('connecting an account', () => {
  it.for([
    ['Microsoft', () => withAccountChannel(startMicrosoft, { destination: '' })],
    ['Google', () => withAccountChannel(startGoogle, { destination: '' })],
  ] as const)('stores a %s sign-in out of sight, and audits it', async ([provider, start]) => {
    const { app, channelId, connect, service } = await start();
    const redirectUri = 'https://tocsin.example.com/api/callbacks/oauth';
    const connection = () => getConnection(app.as('viewer'), channelId);
    expect(await connection()).toEqual({ status: 'not-connected', account: null, provider, redirectUri });
    expect(await connect()).toBe('ok');
    expect(await connection()).toEqual({
      status: 'connected',
      account: service.account,
      provider,
      redirectUri,
    });

    const { data: audit } = await listAuditEntries(app.admin, {});
    expect(audit[0]).toMatchObject({
      action: 'channel.connected',
      changes: { account: { to: service.account } },
    });
    const stored = JSON.stringify([audit, await app.runtime.db.channel.findMany()]);
    expect(service.issuedSecrets.filter((secret) => stored.includes(secret))).toEqual([]);
  });

  it('starts only for a signed-in admin of the workspace, on a channel that needs it', async () => {
    const { app, channelId, user } = await withAccountChannel(startGoogle);
    const as = (change: object) => startConnect({ ...user, actor: { ...user.actor, ...change } }, channelId);
    await expect(as({ role: 'responder' })).rejects.toMatchObject({ code: 'forbidden' });
    await expect(as({ type: 'api-key' })).rejects.toMatchObject({ code: 'forbidden' });
    await expect(as({ workspaceId: newId() })).rejects.toMatchObject({ code: 'not-found' });
    const config = { authentication: 'service-account', serviceAccountKey: SERVICE_ACCOUNT_KEY };
    await updateChannel(app.admin, channelId, { config });
    await expect(as({})).rejects.toMatchObject({ code: 'conflict' });
    expect(await getConnection(user, channelId)).toMatchObject({ status: 'not-needed', redirectUri: null });
  });

  it('finishes only for the same admin, in time, with the state as it was issued', async () => {
    const { app, service, user, signIn } = await withAccountChannel(startMicrosoft);
    const back = await signIn();
    const finish = async (query: object, actor = {}) =>
      (await finishConnect({ ...user, actor: { ...user.actor, ...actor } }, { ...back, ...query })).result;
    expect(await finish({}, { id: newId() })).toBe('wrong-user');
    expect(await finish({}, { role: 'responder' })).toBe('wrong-user');
    expect(await finish({}, { workspaceId: newId() })).toBe('bad-state');
    expect(await finish({ state: back.state!.slice(0, -4) })).toBe('bad-state');
    expect(await finish({ state: undefined })).toBe('bad-state');
    app.clock.advance(16 * MINUTE);
    expect(await finish({})).toBe('expired');
    expect(service.callsTo('/token')).toEqual([]);
  });

  it('takes a code once, and only with the state that asked for it', async () => {
    const { app, channelId, user, signIn } = await withAccountChannel(startMicrosoft);
    const [first, second] = [await signIn(), await signIn()];
    expect((await finishConnect(user, { ...first, code: second.code })).result).toBe('bad-code');
    expect((await finishConnect(user, first)).result).toBe('ok');
    expect((await finishConnect(user, first)).result).toBe('bad-code');
    expect(await getConnection(app.admin, channelId)).toMatchObject({ status: 'connected' });
  });

  it('names each way in which the provider can refuse', async () => {
    const { app, channelId, service, connect } = await withAccountChannel(startGoogle);
    service.consents = false;
    expect(await connect()).toBe('denied');
    service.consents = true;
    service.failNext('/token', { status: 200, body: { access_token: 'short-lived' } });
    expect(await connect()).toBe('no-refresh-token');
    service.failNext('/token', { status: 500 });
    expect(await connect()).toBe('failed');
    service.withheldScopes = ['https://www.googleapis.com/auth/chat.messages'];
    expect(await connect()).toBe('missing-scope');
    await updateChannel(app.admin, channelId, { config: { clientSecret: 'a-mistyped-secret' } });
    expect(await connect()).toBe('bad-client');
    expect(await getConnection(app.admin, channelId)).toMatchObject({ status: 'not-connected' });
  });

  it('outlives a new client secret, but not another tenant', async () => {
    const { app, channelId, service, connect, deliver, health } = await withAccountChannel(startMicrosoft);
    await connect();
    await updateChannel(app.admin, channelId, { config: { clientSecret: 'the-next-secret' } });
    expect(await getConnection(app.admin, channelId)).toMatchObject({ status: 'connected' });
    await updateChannel(app.admin, channelId, {
      config: { tenant: 'example.org', clientSecret: 'the-next-secret' },
    });
    expect(await getConnection(app.admin, channelId)).toMatchObject({ status: 'not-connected' });
    await deliver({ title: 'Deployed' });
    expect(service.messages).toEqual([]);
    expect((await health()).diagnosis?.fix).toMatch(/Connect/);
  });

  it('sends a browser with no session to sign in, and then back', async () => {
    const { service, signIn } = await withAccountChannel(startMicrosoft);
    const path = `/api/callbacks/oauth?${new URLSearchParams(await signIn()).toString()}`;
    const response = await GET(new Request(`https://tocsin.example.com${path}`));
    const location = new URL(response.headers.get('location')!);
    expect([response.status, location.pathname, location.searchParams.get('next')]).toEqual([
      303,
      '/sign-in',
      path,
    ]);
    expect(service.callsTo('/token')).toEqual([]);
  });
});
