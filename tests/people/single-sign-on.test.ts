import fc from 'fast-check';
import { decode } from 'next-auth/jwt';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { finishSingleSignOn, startSingleSignOn } from '@/app/api/auth/single-sign-on-flow';
import type { Context } from '@/lib/access/context';
import { sessionCookie } from '@/lib/access/sessions';
import { joinSignedIn, readInvitation } from '@/lib/people/accept-invitation';
import { changePassword } from '@/lib/people/account';
import { createInvitation } from '@/lib/people/invitations';
import { listPeople, removePerson, updatePerson } from '@/lib/people/people';
import { issueRecoveryLink } from '@/lib/people/recover';
import { completeReset, createResetLink } from '@/lib/people/reset-links';
import { signInWithPassword } from '@/lib/people/sign-in';
import { mergeClaims, readIdentity } from '@/lib/people/single-sign-on/claims';
import { singleSignOnSettingsSchema } from '@/lib/people/single-sign-on/schema';
import {
  deleteSingleSignOn,
  getSingleSignOn,
  updateSingleSignOn,
} from '@/lib/people/single-sign-on/settings';
import { HOUR } from '@/lib/platform/clock';
import { createNetwork } from '@/lib/platform/network/create-network';
import { provideRuntime } from '@/lib/platform/runtime';
import { apiAs } from '../support/api';
import { startIdentityProvider } from '../support/identity-provider';
import { createTestApp, type TestApp } from '../support/test-app';
import {
  actionsIn,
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

const PUBLIC_URL = 'https://tocsin.example.com/ops';

let app: TestApp;
let provider: Awaited<ReturnType<typeof startIdentityProvider>>;
/** An operator, in a workspace that each test has to itself. */
let home: Context;

const configure = (settings: object) => updateSingleSignOn(home, settings);
const grant = (role: string, { actor }: Context = home) => ({ workspaceId: actor.workspaceId, role });

beforeAll(async () => {
  app = await createTestApp({ keep: true, env: { TOCSIN_URL: PUBLIC_URL } });
  provider = await startIdentityProvider(`${PUBLIC_URL}/api/auth/callback/oidc`);
});
beforeEach(async () => {
  provideRuntime(app.runtime);
  home = asOperator(await app.otherWorkspace());
  await deleteSingleSignOn(home);
  const groupRoles = [
    { group: 'ops', ...grant('responder') },
    { group: 'leads', ...grant('admin') },
  ];
  await configure({ ...provider.settings, allowedDomains: [' @Example.com'], groupRoles });
});
afterAll(() => Promise.all([app.close(), provider.close()]));

/** A new login at the provider. Its claims can be changed later. */
function addLogin(claims: object = {}) {
  const login = newEmail();
  return Object.assign(
    (provider.accounts[login] = { email: login, email_verified: true, groups: ['ops'], ...claims }),
    { login },
  );
}

/** Follows redirects as a new browser would, until one leads to a page of Tocsin. */
async function signIn({ login }: { login: string }, next = '/', meddle = (url: string) => url) {
  const jar = new Map<string, string>();
  let url = `${PUBLIC_URL}/api/auth/single-sign-on?${new URLSearchParams({ next })}`;
  while (url.startsWith(`${PUBLIC_URL}/api/`) || url.startsWith(`${provider.settings.issuer}/`)) {
    const headers = { cookie: [...jar].map((pair) => pair.join('=')).join('; ') };
    const form = url.includes('/interaction/') && { method: 'POST', body: new URLSearchParams({ login }) };
    const request = new Request(meddle(url), { headers, redirect: 'manual', ...form });
    const route = url.includes('/callback/oidc?') ? finishSingleSignOn : startSingleSignOn;
    const response = await (url.startsWith(PUBLIC_URL) ? route(request) : fetch(request));
    for (const cookie of response.headers.getSetCookie())
      jar.set(...(/^([^=]+)=([^;]*)/.exec(cookie)!.slice(1) as [string, string]));
    await response.arrayBuffer();
    url = new URL(response.headers.get('location')!, url).href;
  }
  const { name, secret } = sessionCookie(app.runtime);
  const session = await decode({ token: jar.get(name), salt: name, secret });
  return { url, session, outcome: new URL(url).searchParams.get('error') ?? (await roleIn(home, session)) };
}
const outcomeOf = async (...call: Parameters<typeof signIn>) => (await signIn(...call)).outcome;

describe('single sign-on', () => {
  it('gives roles by group in each workspace, and takes them back at the next sign-in', async () => {
    const other = await app.otherWorkspace();
    const { settings } = await getSingleSignOn(home);
    await configure({ groupRoles: [...settings!.groupRoles, { group: 'audit', ...grant('viewer', other) }] });
    await addPerson(home, 'admin');
    const person = addLogin({ name: 'Night shift', groups: ['leads', 'ops', 'audit'] });
    const { url, session, outcome } = await signIn(person, '/incidents?status=open');
    expect([url, outcome, await roleIn(other, session)]).toEqual([
      `${PUBLIC_URL}/incidents?status=open`,
      'admin',
      'viewer',
    ]);
    const [listed] = (await listPeople(other, {})).data;
    expect(listed).toMatchObject({ name: 'Night shift', roleSource: 'group', singleSignOn: true });
    await expect(updatePerson(other, listed.id, { role: 'admin' })).rejects.toThrow(/at the provider/);

    Object.assign(person, { groups: 'ops', email: 'renamed@example.com' });
    expect((await signIn(person, '//elsewhere.example')).url).toBe(`${PUBLIC_URL}/`);
    expect([await roleIn(home, session), await roleIn(other, session)]).toEqual(['responder', undefined]);
    expect((await listPeople(home, {})).data[0]).toMatchObject({
      id: listed.id,
      email: 'renamed@example.com',
    });
    person.groups = [];
    expect([await outcomeOf(person), await roleIn(home, session)]).toEqual(['no-role', undefined]);
    expect(await actionsIn(other)).toEqual(['user.added', 'user.signed-in', 'user.linked', 'user.removed']);
  });

  it('keeps the last admin, and lets an admin’s choice outrank the default role', async () => {
    await configure({ defaultRole: grant('viewer') });
    const [lead, newcomer] = [addLogin({ groups: ['leads'] }), addLogin({ groups: [] })];
    await signIn(lead);
    lead.groups = [];
    expect(await outcomeOf(lead)).toBe('admin');
    const { session, outcome } = await signIn(newcomer);
    expect(outcome).toBe('viewer');
    await updatePerson(home, session!.userId, { role: 'admin' });
    expect([await outcomeOf(newcomer), await outcomeOf(lead)]).toEqual(['admin', 'viewer']);
  });

  it('says why it refuses, and makes no account', async () => {
    const member = addLogin();
    await updatePerson(home, (await signIn(member)).session!.userId, { disabled: true });
    const before = await home.db.user.count();
    const cases = {
      'unverified-email': addLogin({ email_verified: false }),
      'no-email': addLogin({ email: undefined }),
      domain: addLogin({ email: 'someone@not-example.com' }),
      'no-role': addLogin({ groups: ['Ops'] }),
      'address-taken': addLogin({ email: member.email }),
      disabled: member,
      denied: { login: 'unknown' },
    };
    for (const [outcome, login] of Object.entries(cases))
      expect(await signIn(login)).toMatchObject({ outcome, session: null });
    const otherState = (url: string) => (url.startsWith(PUBLIC_URL) ? url.replace('state=', 'state=x') : url);
    expect(await outcomeOf(addLogin(), '/', otherState)).toBe('expired');
    await configure({ clientSecret: 'not the secret' });
    expect(await outcomeOf(addLogin())).toBe('misconfigured');
    await configure({ enabled: false });
    expect(await outcomeOf(addLogin())).toBe('off');
    expect(await home.db.user.count()).toBe(before);
    expect((await actionsIn(home)).filter((action) => action === 'user.sign-in-failed')).toHaveLength(2);
  });

  it('takes an address back from whoever had set a password for it', async () => {
    const other = await app.otherWorkspace();
    const squatter = await addPerson(other);
    const { url } = await createResetLink(other, squatter.id);
    expect(await outcomeOf(addLogin({ email: squatter.email.toUpperCase() }))).toBe('responder');
    expect(await roleIn(home, squatter.session)).toBeUndefined();
    await expect(
      signInWithPassword(app.runtime, { email: squatter.email, password: PASSWORD }, newVisitor()),
    ).rejects.toThrow(/wrong/);
    await expect(
      completeReset(app.runtime, { token: tokenIn(url), password: NEW_PASSWORD }, newVisitor()),
    ).rejects.toThrow(/expired/);
    await expect(createResetLink(home, squatter.id)).rejects.toThrow(/uses single sign-on/);
  });

  it('accepts an invitation for its own address only', async () => {
    const invited = addLogin({ groups: [] });
    const { url } = await createInvitation(home, { email: invited.email, role: 'viewer' });
    const page = url.replace(PUBLIC_URL, '');
    expect(await outcomeOf(addLogin({ groups: [] }), page)).toBe('invitation-address');
    expect(await signIn(invited, page)).toMatchObject({ url: `${PUBLIC_URL}/`, outcome: 'viewer' });
    expect(await outcomeOf(invited)).toBe('viewer');
  });

  it('lets no unused invitation undo a removal, an admin’s choice or a group’s role', async () => {
    await configure({ defaultRole: grant('viewer') });
    const arrive = async (groups: string[], role: string) => {
      const login = addLogin({ groups });
      const token = tokenIn((await createInvitation(home, { email: login.email, role })).url);
      const { session } = await signIn(login);
      return { token, session, id: session!.userId as string };
    };
    const lead = await arrive(['leads'], 'viewer');
    await joinSignedIn({ ...home, actor: { ...home.actor, id: lead.id } }, lead.token);
    expect.soft(await roleIn(home, lead.session)).toBe('admin');

    const [removed, changed] = [await arrive([], 'admin'), await arrive([], 'admin')];
    await removePerson(home, removed.id);
    await updatePerson(home, changed.id, { role: 'responder' });
    for (const { token } of [removed, changed]) expect(await readInvitation(home, token)).toBeUndefined();
  });

  it('lasts for the hours that are set', async () => {
    await configure({ sessionHours: 8 });
    const { session } = await signIn(addLogin());
    app.clock.advance(8 * HOUR - 1);
    expect(await roleIn(home, session)).toBe('responder');
    app.clock.advance(1);
    expect(await roleIn(home, session)).toBeUndefined();
  });

  it('can replace passwords once an operator has used it, and the command line still lets them in', async () => {
    const { email, context } = await addPerson(home, 'admin', { operator: true });
    await expect(configure({ allowPasswords: false })).rejects.toThrow(/until an operator has signed in/);
    await signIn(addLogin({ email, groups: [] }));
    const { session: byPassword } = await addPerson(home);
    await configure({ allowPasswords: false });
    expect(await roleIn(home, byPassword)).toBeUndefined();
    await expect(
      signInWithPassword(app.runtime, { email, password: PASSWORD }, newVisitor()),
    ).rejects.toThrow(/switched off/);
    // It would answer with a session that the provider has no say in.
    await expect(
      changePassword(context, { currentPassword: PASSWORD, password: NEW_PASSWORD }),
    ).rejects.toThrow(/switched off/);
    const { url } = await issueRecoveryLink(app.runtime, { email });
    const session = await completeReset(
      app.runtime,
      { token: tokenIn(url), password: NEW_PASSWORD },
      newVisitor(),
    );
    expect(await roleIn(home, session)).toBe('admin');
  });

  it('reaches the provider only through the address guard', async () => {
    const network = createNetwork({ allowedNetworks: [], proxy: undefined });
    provideRuntime({ ...app.runtime, network });
    expect(await outcomeOf(addLogin())).toBe('unreachable');
    await deleteSingleSignOn(home);
    await expect(updateSingleSignOn({ ...home, network }, provider.settings)).rejects.toThrow(
      /^issuer: .*(ALLOW_PRIVATE|https)/,
    );
    await network.close();
  });

  it('is set up by operators only, and keeps its secret', async () => {
    const api = await apiAs(app.admin);
    for (const method of ['GET', 'PATCH', 'DELETE'])
      expect((await api(method, '/single-sign-on', method === 'PATCH' ? {} : undefined)).status).toBe(403);
    const { issuer, clientSecret } = provider.settings;
    const view = await configure({ issuer: ` ${issuer}/.well-known/openid-configuration` });
    expect(view).toMatchObject({ redirectUri: `${PUBLIC_URL}/api/auth/callback/oidc`, settings: { issuer } });
    expect(JSON.stringify(view)).not.toContain(clientSecret);
    expect(await tablesHolding(app.runtime, clientSecret.slice(0, 20))).toEqual([]);

    const second = await startIdentityProvider(view.redirectUri);
    await expect(configure({ issuer: second.settings.issuer }).finally(second.close)).rejects.toThrow(
      /clientSecret: Enter it again/,
    );
    await expect(configure({ issuer: `${issuer}/realm` })).rejects.toThrow(/status 404/);
    await expect(configure({ allowedDomains: [], defaultRole: grant('viewer') })).rejects.toThrow(
      /^allowedDomains/,
    );
  });
});

describe('a provider’s claims', () => {
  const settings = (more = {}) =>
    singleSignOnSettingsSchema.parse({
      issuer: 'https://id.example.com',
      clientId: 'c',
      allowedDomains: ['example.com'],
      ...more,
    });
  const claims = { sub: '1', email: 'k@example.com', email_verified: true };

  it('are read in the forms that providers use', () => {
    const read = (more: object, groupsClaim = 'groups') =>
      readIdentity({ ...claims, ...more }, settings({ groupsClaim }));
    expect(read({ realm_access: { roles: ['a', 7] } }, 'realm_access.roles')).toMatchObject({
      groups: ['a'],
    });
    expect(read({ 'https://example.com/groups': 'a' }, 'https://example.com/groups')).toMatchObject({
      groups: ['a'],
    });
    expect(read({ email_verified: undefined, xms_edov: true })).toMatchObject({ name: 'k@example.com' });
    expect(read({ email_verified: 'false' })).toBe('unverified-email');
    expect(read({ email: '\u212A@example.com' })).toBe('no-email');
    expect(readIdentity(mergeClaims(claims, { email: 'other@example.com' }), settings())).toBe(
      'unverified-email',
    );
  });

  it('give an identity in an allowed domain or a refusal, whatever they hold', () => {
    const email = fc.oneof(
      fc.jsonValue(),
      fc.emailAddress(),
      fc.string().map((text) => `${text}example.com`),
    );
    const anything = fc.record({
      email,
      email_verified: fc.oneof(fc.boolean(), fc.jsonValue()),
      name: fc.jsonValue(),
      groups: fc.jsonValue(),
    });
    const holds = (given: object) => {
      const identity = readIdentity({ sub: '1', ...given }, settings());
      if (typeof identity !== 'string') expect(identity.email).toMatch(/^[^@]+@example\.com$/);
    };
    fc.assert(fc.property(anything, holds), { seed: 6, numRuns: 300 });
  });
});
