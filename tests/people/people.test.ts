import { encode } from 'next-auth/jwt';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { addResetPassword } from '@/bin/commands/reset-password';
import { createApiKey, deleteApiKey, revokeApiKey, updateApiKey } from '@/lib/access/api-keys';
import type { Context } from '@/lib/access/context';
import { prepareInstallation } from '@/lib/access/installation';
import { weaknessOf } from '@/lib/access/password-strength';
import { needsRehash, verifyPassword } from '@/lib/access/passwords';
import { sessionCookie } from '@/lib/access/sessions';
import { createChannel } from '@/lib/channels/manage';
import { listDeliveries } from '@/lib/deliveries/read';
import { retryDelivery } from '@/lib/deliveries/replay';
import {
  joinSignedIn,
  joinWithNewAccount,
  joinWithPassword,
  readInvitation,
} from '@/lib/people/accept-invitation';
import { changePassword, renameAccount, signOutEverywhere } from '@/lib/people/account';
import { requestPasswordReset } from '@/lib/people/forgot-password';
import { createInvitation } from '@/lib/people/invitations';
import { removePerson, updatePerson } from '@/lib/people/people';
import { accountForReset, completeReset, createResetLink } from '@/lib/people/reset-links';
import { recordSignOut, signInWithPassword } from '@/lib/people/sign-in';
import { countedGuess, deviceToken, signInCounters } from '@/lib/people/throttle';
import { DAY, HOUR, MINUTE } from '@/lib/platform/clock';
import { provideRuntime } from '@/lib/platform/runtime';
import { readSettings } from '@/lib/platform/settings';
import { runCommand } from '../cli/run-command';
import { apiAs, callApi } from '../support/api';
import { startMailServer } from '../support/mail-server';
import { createTestApp, type TestApp } from '../support/test-app';
import {
  actionsIn,
  addMembership,
  addPerson,
  NEW_PASSWORD,
  newEmail,
  newVisitor,
  PASSWORD,
  asOperator,
  roleIn,
  tablesHolding,
  tokenIn,
} from './set-up';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

const newWorkspace = () => app.otherWorkspace();
const refused = (code: string, words = '') => ({ code, message: expect.stringContaining(words) });
const invite = async (admin: Context, email: string, role = 'responder') =>
  tokenIn((await createInvitation(admin, { email, role })).url);
const opens = async (link: string) =>
  Boolean(await accountForReset(app.runtime.db, tokenIn(link), app.clock.now()));

async function addMailChannel(admin: Context) {
  const server = await startMailServer();
  onTestFinished(() => server.close());
  const config = {
    ...server.account,
    from: 'alerts@example.com',
    to: 'ops@example.com',
    bcc: 'archive@example.com',
  };
  const card = { bodyTemplate: 'See the runbook' };
  return {
    server,
    channelId: (await createChannel(admin, { name: 'Mail', kind: 'email', config, card })).id,
  };
}

describe('an invitation', () => {
  it('is mailed to its address alone, is stored nowhere, and makes one account', async () => {
    const admin = await newWorkspace();
    const { server, channelId } = await addMailChannel(admin);
    const api = await apiAs(admin);
    const created = await api('POST', '/invitations', {
      email: ' New@Example.com',
      role: 'Responder',
      channelId,
    });
    expect(created.json).toMatchObject({ email: 'new@example.com', mail: { success: true } });
    const [{ mail, recipients }] = server.received;
    expect(recipients).toEqual(['new@example.com']);
    expect(mail.text).toContain(`Accept the invitation: ${created.json.url}`);
    const token = tokenIn(mail.text);
    expect(await tablesHolding(app.runtime, token)).toEqual([]);
    expect(await tablesHolding(app.runtime, 'Accept the invitation')).not.toEqual([]);

    const join = (password: string) =>
      joinWithNewAccount(app.runtime, { token, name: 'New', password }, newVisitor());
    await expect(join('password1234')).rejects.toMatchObject(refused('invalid', 'common password'));
    const tries = await Promise.allSettled([join(PASSWORD), join(PASSWORD)]);
    const sessions = tries.filter((each) => each.status === 'fulfilled');
    expect(sessions).toHaveLength(1);
    expect(await roleIn(admin, sessions[0].value)).toBe('responder');
    expect((await api('GET', '/invitations')).json.data).toEqual([]);
    expect((await api('GET', '/people')).json.data).toMatchObject([{ name: 'New', disabled: false }]);
    expect((await api('POST', '/invitations', { email: 'new@example.com', role: 'admin' })).status).toBe(409);
    expect((await actionsIn(admin)).slice(-3)).toEqual([
      'invitation.created',
      'invitation.accepted',
      'user.signed-in',
    ]);
  });

  it('still works when its mail is refused, and that mail cannot be replayed', async () => {
    const admin = await newWorkspace();
    const { server, channelId } = await addMailChannel(admin);
    server.refuse['RCPT TO'] = '550 No such user';
    const { url, mail } = await createInvitation(admin, { email: newEmail(), role: 'viewer', channelId });
    expect(mail).toEqual({ success: false, error: expect.any(String) });
    expect(await readInvitation(app.runtime, tokenIn(url))).toMatchObject({ role: 'viewer' });
    const [delivery] = (await listDeliveries(admin, {})).data;
    await expect(retryDelivery(admin, delivery.id)).rejects.toMatchObject(refused('conflict', 'not kept'));
  });

  it('ends when it is replaced, revoked or a week old, or its maker stops being an admin', async () => {
    const admin = await newWorkspace();
    const api = await apiAs(admin);
    const works = async (token: string) => Boolean(await readInvitation(app.runtime, token));
    const email = newEmail();
    const [replaced, revoked] = [await invite(admin, email), await invite(admin, email)];
    expect([await works(replaced), await works(revoked)]).toEqual([false, true]);
    const [{ id }] = (await api('GET', '/invitations')).json.data;
    expect((await (await apiAs(await newWorkspace()))('DELETE', `/invitations/${id}`)).status).toBe(404);
    await api('DELETE', `/invitations/${id}`);

    const [leaver, stayer] = [await addPerson(admin, 'admin'), await addPerson(admin, 'admin')];
    const [kept, old] = [await invite(leaver.context, newEmail(), 'admin'), await invite(admin, email)];
    const { url: keptReset } = await createResetLink(leaver.context, stayer.id);
    await updatePerson(admin, leaver.id, { role: 'responder' });
    expect([await works(revoked), await works(kept), await opens(keptReset), await works(old)]).toEqual([
      false,
      false,
      false,
      true,
    ]);
    app.clock.advance(7 * DAY);
    expect(await works(old)).toBe(false);
    expect((await api('GET', '/invitations')).json.data).toMatchObject([{ expired: true }]);
  });

  it.each([
    ['revoked', revokeApiKey],
    ['deleted', deleteApiKey],
    ['demoted', (admin: Context, id: string) => updateApiKey(admin, id, { role: 'viewer' })],
  ])('ends, like a reset link, when the key that made it is %s', async (_, end) => {
    const admin = await newWorkspace();
    const { id, key } = await createApiKey(admin, { name: 'Leaked', role: 'admin' });
    const post = async (path: string, body: object) =>
      (await callApi('POST', path, body, { 'x-api-key': key })).json.url;
    const invitation = tokenIn(await post('/invitations', { email: newEmail(), role: 'admin' }));
    const reset = await post(`/people/${(await addPerson(admin)).id}/password-reset`, {});
    const work = async () => [Boolean(await readInvitation(app.runtime, invitation)), await opens(reset)];
    await updateApiKey(admin, id, { name: 'Renamed' });
    expect(await work()).toEqual([true, true]);
    await end(admin, id);
    expect(await work()).toEqual([false, false]);
  });

  it('lets only its owner bring an existing account', async () => {
    const [home, other, third] = [await newWorkspace(), await newWorkspace(), await newWorkspace()];
    const [person, inviter] = [await addPerson(home, 'admin'), await addPerson(other, 'admin')];
    const token = await invite(inviter.context, person.email);
    const visitor = newVisitor();
    await expect(
      joinWithNewAccount(app.runtime, { token, name: 'Me', password: NEW_PASSWORD }, visitor),
    ).rejects.toMatchObject(refused('conflict', 'already has an account'));
    await expect(
      joinWithPassword(app.runtime, { token, password: NEW_PASSWORD }, visitor),
    ).rejects.toMatchObject(refused('unauthenticated'));
    await expect(joinSignedIn(inviter.context, token)).rejects.toMatchObject(
      refused('forbidden', person.email),
    );

    expect(
      await roleIn(other, await joinWithPassword(app.runtime, { token, password: PASSWORD }, visitor)),
    ).toBe('responder');
    await joinSignedIn(person.context, await invite(third, person.email, 'viewer'));
    expect([await roleIn(home, person.session), await roleIn(third, person.session)]).toEqual([
      'admin',
      'viewer',
    ]);
  });
});

describe('managing people', () => {
  it('ends the sessions and open streams of someone who is disabled, and enabling does not bring them back', async () => {
    const admin = await newWorkspace();
    const [api, person] = [await apiAs(admin), await addPerson(admin)];
    const { name, secret } = sessionCookie(app.runtime);
    const cookie = `${name}=${await encode({ token: person.session, salt: name, secret })}`;
    const stream = await callApi('GET', '/live', undefined, { cookie });
    expect(stream.status).toBe(200);

    expect((await api('PATCH', `/people/${person.id}`, { disabled: true })).json.disabled).toBe(true);
    // A stream that lasted until its next check would hold a keep-alive comment.
    expect(await stream.response.text()).not.toMatch(/^:$/m);
    await expect(
      signInWithPassword(app.runtime, { email: person.email, password: PASSWORD }, newVisitor()),
    ).rejects.toMatchObject(refused('forbidden', 'disabled'));
    await api('PATCH', `/people/${person.id}`, { disabled: false });
    expect(await roleIn(admin, person.session)).toBeUndefined();

    expect((await api('DELETE', `/people/${person.id}`)).status).toBe(204);
    expect(await tablesHolding(app.runtime, person.email)).toEqual(['audit_entries']);
    expect((await actionsIn(admin)).slice(1)).toEqual([
      'user.disabled',
      'user.sign-in-failed',
      'user.enabled',
      'user.removed',
    ]);
  });

  it('leaves someone’s API keys working, and still says who made them', async () => {
    const admin = await newWorkspace();
    const [leaver] = [await addPerson(admin, 'admin'), await addPerson(admin, 'admin')];
    const api = await apiAs(leaver.context);
    await removePerson(admin, leaver.id);
    await api('POST', '/api-keys', { name: 'Second', role: 'viewer' });
    const [second, first] = (await api('GET', '/api-keys')).json.data;
    expect([first.createdBy, second.createdBy]).toEqual([
      { type: 'user', id: leaver.id, name: leaver.email },
      { type: 'api-key', id: first.id, name: first.name },
    ]);
  });

  it('reaches no further than the workspace', async () => {
    const [home, other] = [await newWorkspace(), await newWorkspace()];
    const person = await addPerson(home, 'admin');
    await expect(updatePerson(other, person.id, { disabled: true })).rejects.toMatchObject(
      refused('not-found'),
    );
    await addMembership(other, person.id);
    await updatePerson(other, person.id, { disabled: true });
    expect([await roleIn(home, person.session), await roleIn(other, person.session)]).toEqual([
      'admin',
      undefined,
    ]);
    await removePerson(other, person.id);
    expect(await roleIn(home, person.session)).toBe('admin');
  });

  it('keeps one admin when several leave at once, in any way and through any process', async () => {
    const [admin, { runtime: second }] = [await newWorkspace(), await app.addProcess()];
    const ids = [];
    for (let made = 0; made < 6; made++) ids.push((await addPerson(admin, 'admin')).id);
    const ways = [
      (context, id) => removePerson(context, id),
      (context, id) => updatePerson(context, id, { disabled: true }),
      (context, id) => updatePerson(context, id, { role: 'viewer' }),
    ];
    const contexts = [admin, { ...second, actor: admin.actor }];
    const tries = await Promise.allSettled(ids.map((id, index) => ways[index % 3](contexts[index % 2], id)));
    expect(tries.filter(({ status }) => status === 'rejected')).toHaveLength(1);
    const last = ids[tries.findIndex(({ status }) => status === 'rejected')];
    for (const way of ways)
      await expect(way(admin, last)).rejects.toMatchObject(refused('conflict', 'last admin'));
  });
});

describe('a password reset', () => {
  const forgot = async (email: string, runtime = app.runtime, visitor = newVisitor()) =>
    (await requestPasswordReset(runtime, { email }, visitor))();

  it('is mailed three times an hour at most, works once, and ends sessions and other links', async () => {
    const admin = await newWorkspace();
    const [{ server }, person] = [await addMailChannel(admin), await addPerson(admin)];
    for (const email of [newEmail(), ...Array(4).fill(person.email.toUpperCase())]) await forgot(email);
    expect(server.received.map(({ recipients }) => recipients)).toEqual(Array(3).fill([person.email]));
    const [first, second] = server.received.map(({ mail }) => mail.text);
    expect(await tablesHolding(app.runtime, tokenIn(first))).toEqual([]);

    const session = await completeReset(
      app.runtime,
      { token: tokenIn(first), password: NEW_PASSWORD },
      newVisitor(),
    );
    expect([await roleIn(admin, session), await roleIn(admin, person.session)]).toEqual([
      'viewer',
      undefined,
    ]);
    expect([await opens(first), await opens(second)]).toEqual([false, false]);
    expect(await actionsIn(admin)).toContain('user.password-reset');

    app.clock.advance(HOUR);
    await forgot(person.email);
    expect(await opens(server.received[3].mail.text)).toBe(true);
    app.clock.advance(HOUR);
    expect(await opens(server.received[3].mail.text)).toBe(false);
  });

  it('is throttled by address, whoever it is for', async () => {
    const visitor = newVisitor();
    for (let asked = 0; asked < 10; asked++) await forgot(newEmail(), app.runtime, visitor);
    await expect(forgot(newEmail(), app.runtime, visitor)).rejects.toMatchObject(refused('rate-limited'));
  });

  it('is out of an admin’s reach once the account opens another workspace', async () => {
    const [admin, other] = [await newWorkspace(), await newWorkspace()];
    const { server } = await addMailChannel(admin);
    const [person, operator] = [await addPerson(admin), await addPerson(admin, 'viewer', { operator: true })];
    const made = await (await apiAs(admin))('POST', `/people/${person.id}/password-reset`, {});
    await forgot(person.email);
    const held = [made.json.url, server.received[0].mail.text];
    expect(await Promise.all(held.map(opens))).toEqual([true, true]);

    await addMembership(other, person.id);
    expect(await Promise.all(held.map(opens))).toEqual([false, false]);
    for (const { id, email } of [person, operator]) {
      await expect(createResetLink(admin, id)).rejects.toMatchObject(
        refused('forbidden', 'only an operator'),
      );
      await forgot(email);
    }
    expect(server.received).toHaveLength(1);
    const byOperator = await createResetLink(asOperator(admin), person.id);
    expect(await opens(byOperator.url)).toBe(true);

    const own = await startMailServer({ login: { username: 'a@b', password: 'p:w' } });
    onTestFinished(() => own.close());
    const { smtp } = readSettings({
      TOCSIN_SMTP_URL: `smtp://a%40b:p%3Aw@127.0.0.1:${own.account.port}?security=none&from=no+reply@example.com`,
    });
    await forgot(person.email, { ...app.runtime, settings: { ...app.runtime.settings, smtp } });
    expect(own.received).toMatchObject([{ sender: 'no+reply@example.com', recipients: [person.email] }]);
    expect(await opens(own.received[0].mail.text)).toBe(true);
    expect(() => readSettings({ TOCSIN_SMTP_URL: 'smtp://mail.example.com' })).toThrow(
      /TOCSIN_SMTP_URL.*from=/,
    );
  });

  it('can be had from the command line, also for someone who is disabled', async () => {
    const { databaseUrl, secretKey } = app.runtime.settings;
    vi.stubEnv('DATABASE_URL', databaseUrl).stubEnv('TOCSIN_SECRET_KEY', secretKey);
    onTestFinished(() => void vi.unstubAllEnvs());
    const admin = await newWorkspace();
    const person = await addPerson(admin);
    await updatePerson(admin, person.id, { disabled: true });
    const run = (args: string[], stdin?: string) =>
      runCommand(addResetPassword, ['reset-password', ...args], { stdin });

    expect(await run([person.email])).toMatchObject({ code: 6, err: expect.stringContaining('--enable') });
    const { json } = await run([person.email, '--enable', '--json']);
    expect(await accountForReset(app.runtime.db, tokenIn(json.url), new Date())).toMatchObject({
      id: person.id,
    });
    expect(await run([person.email, '--password-stdin'], `\uFEFF${NEW_PASSWORD}\r\n`)).toMatchObject({
      code: 0,
    });
    const session = await signInWithPassword(
      app.runtime,
      { email: person.email, password: NEW_PASSWORD },
      newVisitor(),
    );
    expect(await roleIn(admin, session)).toBe('viewer');
  });
});

describe('signing in', () => {
  it('refuses a wrong password and an unknown address alike, renews an old hash, and is audited', async () => {
    const admin = await newWorkspace();
    const [{ id, email, context }, visitor] = [await addPerson(admin), newVisitor()];
    const signIn = (input: object) =>
      signInWithPassword(app.runtime, { email, password: PASSWORD, ...input }, visitor);
    for (const wrong of [{ password: 'wrong' }, { email: newEmail() }])
      await expect(signIn(wrong)).rejects.toThrow('The email address or password is wrong.');
    expect(await roleIn(admin, await signIn({}))).toBe('viewer');
    expect(needsRehash((await admin.db.user.findUniqueOrThrow({ where: { id } })).passwordHash!)).toBe(false);
    await recordSignOut(context);
    expect(await actionsIn(admin)).toEqual(['user.sign-in-failed', 'user.signed-in', 'user.signed-out']);
  });

  it('is throttled, but strangers cannot lock out a browser that has signed in before', async () => {
    const { email, session } = await addPerson(await newWorkspace());
    const signIn = (visitor, password = 'wrong') =>
      signInWithPassword(app.runtime, { email, password }, visitor).then(
        () => 'in',
        ({ code }) => code,
      );
    const wrongOnes = async (visitor) =>
      (await Promise.all(Array.from({ length: 8 }, () => signIn(visitor)))).filter(
        (code) => code === 'unauthenticated',
      );

    for (let address = 0; address < 4; address++) expect(await wrongOnes(newVisitor())).toHaveLength(5);
    const owner = newVisitor();
    expect(await signIn(owner, PASSWORD)).toBe('rate-limited');
    expect(
      await signIn({ ...owner, device: deviceToken(app.runtime, { ...session, epoch: 1 }) }, PASSWORD),
    ).toBe('rate-limited');
    expect(await signIn({ ...owner, device: deviceToken(app.runtime, session) }, PASSWORD)).toBe('in');
    app.clock.advance(15 * MINUTE);
    expect(await signIn(owner, PASSWORD)).toBe('in');
  });

  it('counts an address’s wrong guesses over all accounts, and not its right ones', async () => {
    const visitor = newVisitor();
    const guess = (isRight: boolean) =>
      countedGuess(app.runtime, signInCounters(app.runtime, newEmail(), null, visitor), async () => isRight);
    for (const isRight of [true, true, ...Array(30).fill(false)]) await guess(isRight);
    await expect(guess(true)).rejects.toMatchObject(refused('rate-limited', '15 min'));
  });

  it('refuses a flood of hashes instead of queueing it', async () => {
    const tries = await Promise.allSettled(
      Array.from({ length: 50 }, () => verifyPassword('x', `scrypt$16$8$1$c2FsdA$${'A'.repeat(43)}`)),
    );
    const codes = tries.map((each) => (each.status === 'rejected' ? each.reason.code : 'checked'));
    expect(new Set(codes)).toEqual(new Set(['checked', 'unavailable']));
  });
});

describe('one’s own account', () => {
  it('ends every other session with a change of password, and all of them on request', async () => {
    const admin = await newWorkspace();
    const { context, session } = await addPerson(admin);
    await renameAccount(context, { name: ' Night shift ' });
    await expect(
      changePassword(context, { currentPassword: 'wrong', password: NEW_PASSWORD }),
    ).rejects.toMatchObject(refused('invalid', 'currentPassword'));
    const renewed = await changePassword(context, { currentPassword: PASSWORD, password: NEW_PASSWORD });
    expect([await roleIn(admin, session), await roleIn(admin, renewed)]).toEqual([undefined, 'viewer']);
    await signOutEverywhere(context);
    expect(await roleIn(admin, renewed)).toBeUndefined();
    expect(await actionsIn(admin)).toEqual([
      'user.updated',
      'user.password-changed',
      'user.signed-out-everywhere',
    ]);
  });

  it.each([
    ['Password123!', /common password/],
    ['ｐａｓｓｗｏｒｄ１２３４', /common password/],
    ['abababababababab', /repeats/],
    ['abcdefghijklm', /alphabet/],
    ['night.shift@example.com', /your address/],
    [PASSWORD, /^$/],
  ])('judges the password %s', async (password, reason) => {
    expect((await weaknessOf(password, { name: 'Ops', email: 'night.shift@example.com' })) ?? '').toMatch(
      reason,
    );
  });

  it('cannot be given a weak password at the first start', async () => {
    const { runtime } = await createTestApp();
    onTestFinished(() => provideRuntime(app.runtime));
    const settings = {
      ...runtime.settings,
      admin: { email: 'admin@example.com', password: 'administrator' },
    };
    await expect(prepareInstallation({ ...runtime, settings })).rejects.toThrow(
      /TOCSIN_ADMIN_PASSWORD is too easy/,
    );
  });
});
