import { expect, onTestFinished, test } from 'vitest';
import { finishConnect, startConnect } from '@/lib/channels/connect';
import { joinWithNewAccount } from '@/lib/people/accept-invitation';
import { changePassword } from '@/lib/people/account';
import { requestPasswordReset } from '@/lib/people/forgot-password';
import { completeReset } from '@/lib/people/reset-links';
import { signInWithPassword } from '@/lib/people/sign-in';
import { MINUTE } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { sendChecked } from '../support/api';
import { findOperations, sendToRoute } from '../support/routes';
import { rowsOf, tablesOf } from '../support/rows';
import { createTestApp, type TestApp } from '../support/test-app';
import { Markers } from './markers';
import { failToSend, type Garden, plant, startServices } from './plant';

/** At every level, and with as much of an error as the log's serializer keeps. */
function captureLog({ runtime: { log } }: TestApp) {
  const lines: string[] = [];
  const withErrors = (_: string, value: unknown) =>
    value instanceof Error ? `${value.message} ${value.stack}` : value;
  for (const level of ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const) {
    const write: any = log[level].bind(log);
    log[level] = (...parts: unknown[]) => (lines.push(JSON.stringify(parts, withErrors)), write(...parts));
  }
  return lines;
}

/** Each is first refused by the provider, then granted tokens that its next message fails with. */
async function connectAccounts(app: TestApp, garden: Garden, channels: any[]) {
  const { api, echo, markers } = garden;
  const user = { ...app.admin, actor: { ...app.admin.actor, id: newId() } };
  const grants = () => ({
    access_token: markers.make('an access token'),
    refresh_token: markers.make('a refresh token'),
  });
  const results = [];
  for (const channel of channels.filter(({ kind }) => /graph|chat-app/.test(kind))) {
    const needsPerson = (await api('GET', `/channels/${channel.id}/connection`)).json.provider;
    for (echo.grants of needsPerson ? [undefined, grants] : []) {
      const state = new URL((await startConnect(user, channel.id)).url).searchParams.get('state')!;
      results.push((await finishConnect(user, { state, code: markers.make('an OAuth code') })).result);
    }
    echo.grants = grants;
    await failToSend(garden, channel);
    echo.grants = undefined;
  }
  return results;
}

async function usePasswords(
  { runtime, admin }: TestApp,
  { markers, mail }: Garden,
  tokens: Record<string, any>,
) {
  const password = () => markers.make('a password');
  const [first, visitor] = [password(), { ipAddress: '127.0.0.1' }];
  const { userId } = await joinWithNewAccount(
    runtime,
    { token: tokens.invitationToken, name: 'Invited', password: first },
    visitor,
  );
  await signInWithPassword(runtime, { email: 'invited@example.com', password: first }, visitor);
  // As when someone types their password into the wrong box.
  for (const email of ['invited@example.com', first])
    await expect(signInWithPassword(runtime, { email, password: password() }, visitor)).rejects.toThrow();
  const invited = { ...admin, actor: { ...admin.actor, id: userId } };
  await expect(
    changePassword(invited, { currentPassword: password(), password: password() }),
  ).rejects.toThrow(/not your current/);
  await changePassword(invited, { currentPassword: first, password: password() });
  await completeReset(runtime, { token: tokens.resetToken, password: password() }, visitor);
  const { login } = runtime.settings.smtp!;
  mail.refuse.AUTH = `535 Refused ${login!.password}`;
  await (
    await requestPasswordReset(runtime, { email: 'invited@example.com' }, visitor)
  )();
}

/** The provider refuses the code, and quotes the client's credentials. */
async function failSingleSignOn({ request, echo }: Garden) {
  const { headers } = await sendToRoute('/api/auth/single-sign-on', {});
  const cookie = headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
  const state = new URL(headers.get('location')!).searchParams.get('state');
  const before = echo.callsTo('/token').length;
  echo.status = 400;
  await request('GET', `/api/auth/callback/oidc?code=wrong&state=${state}`, undefined, { cookie });
  expect(echo.callsTo('/token').length).toBeGreaterThan(before);
}

/** Every GET route, for every id that the list above it has. Answers with the text of each. */
async function readEverything({ api }: Garden) {
  const answers = new Map<string, any>();
  async function read(path: string) {
    if (!answers.has(path))
      answers.set(
        path,
        await api('GET', `${path}${path.includes('on-call') || path.includes('shifts') ? '' : '?limit=200'}`),
      );
    return answers.get(path);
  }
  async function visit(path: string): Promise<unknown> {
    const [, list, rest] = /^(.*?)\/\[\w+\](.*)$/.exec(path) ?? [];
    if (!list) return read(path);
    for (const { id } of (await read(list)).json.data ?? []) await visit(`${list}/${id}${rest}`);
  }
  for (const { method, path, operation } of await findOperations())
    if (method === 'GET' && operation.answer !== 'text/event-stream') await visit(path);
  await api('GET', '/audit-entries/export?format=jsonl');
  return answers;
}

test('the search finds a marker however it is spelled', () => {
  const markers = new Markers();
  const secret = markers.add('it', 'pass/word+with=signs&more');
  const spellings = [secret.slice(0, 20), encodeURIComponent(secret), Buffer.from(secret).toString('hex')];
  for (const text of [...spellings, ...['', 'u', 'u:'].map((lead) => btoa(lead + secret))])
    expect(markers.foundIn('here', `a ${text} z`), text).toHaveLength(1);
  expect(markers.foundIn('here', 'pass/word')).toEqual([]);
});

test('no secret is in any answer, export, log line or row of the database', async () => {
  const { env, markers, leaks, search, gardenAt, close } = await startServices();
  onTestFinished(async () => void (await close()));
  const admin = {
    TOCSIN_ADMIN_EMAIL: 'admin@example.com',
    TOCSIN_ADMIN_PASSWORD: markers.make('the first password'),
  };
  const app = await createTestApp({ env: { ...env, ...admin } });
  const lines = captureLog(app);
  const garden = gardenAt(sendChecked);

  const { channels, ...tokens } = await plant(garden);
  const connected = await connectAccounts(app, garden, channels);
  expect(connected.filter((result) => result === 'ok')).toHaveLength(connected.length / 2);
  await garden.must('POST', '/events', {
    title: 'For every channel',
    type: 'planted',
    status: 'firing',
    severity: 'critical',
  });
  await app.pass(MINUTE, MINUTE / 2);
  const { file, variables } = (await garden.api('GET', '/config')).json;
  for (const dryRun of [true, false]) {
    const values = variables.map((name: string) => [name, markers.make(`the variable ${name}`)]);
    await garden.api('POST', '/config/apply', { file, variables: Object.fromEntries(values), dryRun });
  }
  await usePasswords(app, garden, tokens);
  await failSingleSignOn(garden);

  const answers = await readEverything(garden);
  const rows = await rowsOf(app.runtime, await tablesOf(app.runtime));
  search('the database', rows.join('\n'));
  search('the log', lines.join('\n'));
  expect([...new Set(leaks)]).toEqual([]);

  // A search proves nothing unless the secrets came back, and the places searched were there.
  const attempts = [...answers].flatMap(([path, { json }]) =>
    path.startsWith('/deliveries/') && json?.attempts ? [json] : [],
  );
  const quoted = attempts.filter(({ attempts }) =>
    attempts.some(({ replyExcerpt }: any) => replyExcerpt?.includes('••••')),
  );
  expect(
    channels.filter(({ id }) => !quoted.some(({ channelId }) => channelId === id)).map(({ name }) => name),
  ).toEqual([]);
  expect(
    [...answers]
      .filter(([path, { status }]) => status >= 400 && !/\/(directory|files)$/.test(path))
      .map(([path]) => path),
  ).toEqual(['/dependents', '/search']);
  expect(lines.length).toBeGreaterThan(0);
}, 300_000);
