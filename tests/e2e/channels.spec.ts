import { Webhook } from 'standardwebhooks';
import { startThrowawayPostgres } from '@/bin/postgres/throwaway';
import { queryOnce } from '../support/database-server';
import { button, card, field, save, test } from './channel-fixtures';
import { expect, expectAccessible, PHONE } from './fixtures';

test('a pasted URL gives the kind, and damage to it is called out', async ({ signedIn: page }) => {
  await page.goto('/channels/new');
  const pasted = field(page, 'Paste a webhook URL');

  await pasted.fill('https://chat.googleapis.com/v1/spaces/AAA/messages?key=k&amp;token=t');
  await expect(button(page, 'Continue with Google Chat')).toBeEnabled();
  await expect(page.getByRole('status').filter({ hasText: '&amp;' })).toBeVisible();
  await pasted.fill('https://example.webhook.office.com/webhookb2/abc');
  await expect(page.getByText(/Microsoft retired those/)).toBeVisible();
  await expectAccessible(page);

  await pasted.fill('  https://hooks.slack.com/services/T000/B000/notarealsecret ');
  await button(page, 'Continue with Slack').click();
  await expect(field(page, 'Webhook URL')).toHaveValue(
    'https://hooks.slack.com/services/T000/B000/notarealsecret',
  );
  await expect(page).toHaveURL('/channels/new?kind=slack');

  await page.goBack();
  await pasted.fill('https://api.telegram.org/bot123:abc/sendMessage?chat_id=-100200');
  await button(page, 'Continue with Telegram').click();
  await expect(field(page, 'Bot token')).toHaveValue('123:abc');
  await expect(field(page, 'Chat id')).toHaveValue('-100200');
});

test('errors appear at their fields, and nothing typed is lost', async ({ signedIn: page, hooks, api }) => {
  await page.goto('/channels/new?kind=webhook');
  await field(page, 'Name').fill('Pager bridge');
  await page.getByText('More settings').click();
  await button(page, 'Add header').click();
  const header = page.getByRole('group', { name: 'header 1' });
  await header.getByLabel('Name').fill('X Token');
  await header.getByLabel('Value').fill('hush');
  await page.getByText('More settings').click();
  await button(page, 'Add channel').click();

  await expect(field(page, 'URL')).toHaveAccessibleDescription('Required');
  await expect(field(page, 'URL')).toBeFocused();
  await expect(header.getByRole('alert')).toHaveText(/no space or colon/);
  await expectAccessible(page);

  await field(page, 'URL').fill(`${hooks.url}/bridge`);
  await header.getByLabel('Name').fill('X-Token');
  await expect(header.getByRole('alert')).toBeHidden();
  await button(page, 'Add header').click();
  await page.getByRole('group', { name: 'header 2' }).getByLabel('Name').fill('x-token');
  await page.getByRole('group', { name: 'header 2' }).getByLabel('Value').fill('again');
  await button(page, 'Add channel').click();
  await expect(page.getByRole('group', { name: 'Headers' }).getByRole('alert')).toHaveText(/same name/);

  await button(page, 'Remove header 2').click();
  await page.getByText('Templates', { exact: true }).click();
  await field(page, 'Title template').fill('{% if %}');
  await button(page, 'Add channel').click();
  await expect(field(page, 'Title template')).toHaveAttribute('aria-invalid', 'true');

  await field(page, 'Title template').clear();
  await button(page, 'Add channel').click();
  await button(page, 'Done').click();
  await expect(page.getByRole('heading', { name: 'Pager bridge' })).toBeVisible();
  const { data } = await api('GET', '/channels');
  await api('POST', `/channels/${data[0].id}/test`);
  expect(hooks.calls.map(({ headers }) => headers['x-token'])).toEqual(['hush']);
});

test('a draft is tested before it is saved', async ({ signedIn: page, hooks, api }) => {
  await page.goto('/channels/new?kind=slack');
  const result = page.getByRole('status').filter({ hasText: 'The test' });
  await field(page, 'Webhook URL').fill(`${hooks.url}/revoked`);
  await button(page, 'Send test').click();
  await expect(result).toContainText(/The test failed.*Slack.*What to do:/);

  await field(page, 'Webhook URL').fill(`${hooks.url}/ops`);
  await button(page, 'Send test').click();
  await expect(result).toHaveText('The test was delivered');

  await field(page, 'Kind').selectOption('teams');
  await expect(result).toBeHidden();
  await button(page, 'Send test').click();
  await expect(result).toContainText('accepted, not seen');
  expect(hooks.callsTo('/ops').map(({ body }) => body.includes('AdaptiveCard'))).toEqual([false, true]);
  expect((await api('GET', '/channels')).data).toEqual([]);
});

test('a secret is kept until it is replaced', async ({ signedIn: page, hooks, api }) => {
  const headers = [
    { name: 'X-First', value: 'first-secret' },
    { name: 'X-Second', value: 'second-secret' },
  ];
  const { id } = await api('POST', '/channels', {
    name: 'Bridge',
    config: { url: `${hooks.url}/old-secret`, headers },
  });
  const send = async () => {
    await api('POST', `/channels/${id}/test`);
    const { url, headers } = hooks.calls.at(-1)!;
    return [url.pathname, headers['x-first'], headers['x-second']];
  };
  await page.goto(`/channels/${id}`);
  await expect(field(page, 'URL')).toHaveValue(/••••/);
  expect(await page.content()).not.toMatch(/(old|first|second)-secret/);

  await button(page, 'Remove header 1').click();
  await button(page, 'Replace URL').click();
  await field(page, 'URL').fill('second thoughts');
  await button(page, 'Keep saved URL').click();
  await save(page);
  expect(await send()).toEqual(['/old-secret', undefined, 'second-secret']);

  await button(page, 'Replace URL').click();
  await expect(field(page, 'URL')).toBeFocused();
  await field(page, 'URL').fill(`${hooks.url}/new-secret`);
  await save(page);
  await expect(field(page, 'URL')).toHaveValue(/••••/);
  expect(await send()).toEqual(['/new-secret', undefined, 'second-secret']);
});

test('the signing secret is shown once, and can be rotated', async ({ signedIn: page, hooks }) => {
  const takeSecret = async () => {
    const secret = await page.getByRole('group', { name: 'signing secret' }).innerText();
    await button(page, 'Done').click();
    return secret;
  };
  await page.goto('/channels/new?kind=webhook');
  await field(page, 'URL').fill(`${hooks.url}/signed`);
  await button(page, 'Add channel').click();
  const first = await takeSecret();
  await button(page, 'Rotate secret').click();
  await field(page, 'The old secret').selectOption('Stops signing now');
  await button(page, 'Rotate').click();
  const second = await takeSecret();
  expect(await page.content()).not.toContain(second);

  await button(page, 'Send test').click();
  await expect.poll(() => hooks.calls.length).toBe(1);
  const { body, headers } = hooks.calls[0]!;
  const verify = (secret: string) => () =>
    new Webhook(secret).verify(body, headers as Record<string, string>);
  expect(verify(second)).not.toThrow();
  expect(verify(first)).toThrow();
});

test('the filter decides what reaches the inbox', async ({ signedIn: page, api }) => {
  await page.goto('/channels');
  await expectAccessible(page);
  await button(page, 'Use the inbox').click();
  await page.getByRole('table').getByRole('link', { name: 'Inbox' }).click();
  await field(page, 'Minimum severity').selectOption('Warning and above');
  await field(page, 'Event types').fill(' deploy.* ,backup.failed, ');
  await button(page, 'Add label condition').click();
  await field(page, 'Label').fill('env');
  await field(page, 'Comparison').selectOption('matches regex');
  await field(page, 'Value').fill('prod(');
  await button(page, 'Save changes').click();
  await expect(field(page, 'Value')).toHaveAccessibleDescription(/regular expression/);
  await field(page, 'Value').fill('prod.*');
  await save(page);
  const editor = page.url();

  await page.goto('/inbox');
  await expect(page.getByText('No messages yet')).toBeVisible();
  const passing = { type: 'deploy.failed', severity: 'warning', labels: { env: 'production' } };
  await api('POST', '/events', [
    { ...passing, title: 'Too mild', severity: 'info' },
    { ...passing, title: 'Wrong type', type: 'build.failed' },
    { ...passing, title: 'Wrong place', labels: { env: 'staging' } },
    { ...passing, title: '<b>Deploy</b> failed' },
  ]);
  await expect(page.getByRole('list', { name: 'Messages' }).getByRole('listitem')).toHaveText([
    /<b>Deploy<\/b> failed/,
  ]);
  expect((await api('GET', '/deliveries')).data).toHaveLength(1);
  await expectAccessible(page);

  await page.goto(editor);
  await field(page, 'Receives').selectOption('Only what is addressed to it');
  await save(page);
  expect((await api('GET', '/channels')).data[0].filter).toBeNull();
});

test('a paused channel is mended, and what it held is sent', async ({ signedIn: page, hooks, api }) => {
  const { id } = await api('POST', '/channels', {
    name: 'Ops',
    kind: 'slack',
    config: { url: `${hooks.url}/revoked` },
  });
  await page.goto('/channels');
  await api('POST', '/events', { title: 'Backup failed' });
  await expect(page.getByRole('row', { name: /Ops/ })).toContainText(/Paused.*1 held/);
  await expect(page.getByText('What to do:')).toBeVisible();
  await expectAccessible(page);
  await page.setViewportSize(PHONE);
  await expectAccessible(page);

  await page.getByRole('table').getByRole('link', { name: 'Ops' }).click();
  await expect(page.getByText(/This channel was paused/)).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Replace Webhook URL').click();
  await field(page, 'Webhook URL').fill(`${hooks.url}/mended`);
  await save(page);
  await expect(page.getByText('This channel is no longer paused')).toBeVisible();
  expect(hooks.bodies('/mended')).not.toContain('Backup failed');
  await button(page, 'Send 1 held message').click();
  await expect.poll(() => hooks.bodies('/mended')).toContain('Backup failed');

  hooks.revoked = 'mended';
  await api('POST', '/events', { title: 'Stale news' });
  await expect(button(page, 'Resume and send 1 held message')).toBeVisible();
  hooks.revoked = 'revoked';
  await button(page, 'Send test').click();
  await button(page, 'Discard').click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Discard' }).click();
  await expect(page.getByText('This channel is no longer paused')).toBeHidden();
  expect((await api('GET', `/deliveries?channelId=${id}&q=Stale`)).data).toMatchObject([
    { status: 'suppressed' },
  ]);
});

test('the list tests, switches off and deletes a channel', async ({ signedIn: page, hooks, api }) => {
  await api('POST', '/channels', { name: 'Ops', kind: 'slack', config: { url: `${hooks.url}/ops` } });
  await page.goto('/channels');
  const row = page.getByRole('row', { name: /Ops/ });
  await expect(row).toContainText('Untried');
  await button(page, 'Send test to Ops').click();
  await expect(row).toContainText('Healthy');
  await row.getByRole('switch').click();
  await expect(row).toContainText('Off');
  await button(page, 'Delete Ops').click();
  await button(page, 'Delete').click();
  await expect(page.getByText(/No channels yet/)).toBeVisible();

  const twilio = { accountSid: `AC${'a'.repeat(32)}`, authToken: 'unused', from: '+14155550100' };
  await api('POST', '/channels', {
    name: 'Texts',
    kind: 'sms',
    filter: null,
    config: { ...twilio, monthlyAllowance: 500 },
  });
  await expect(page.getByRole('row', { name: /Texts/ })).toContainText('0 of 500 this month');
});

test('an edit survives a stray click and a change made elsewhere', async ({ signedIn: page, api }) => {
  const { id } = await api('POST', '/channels', { name: 'Inbox', kind: 'inbox' });
  await page.goto(`/channels/${id}`);
  await field(page, 'Event types').fill('deploy.*');
  await api('PATCH', `/channels/${id}`, { name: 'Renamed' });
  await expect(page.getByRole('heading', { name: 'Renamed' })).toBeVisible();
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await page.getByRole('main').getByRole('link', { name: 'Deliveries' }).click();
  await asked;
  await save(page);
  await expect(field(page, 'Name')).toHaveValue('Renamed');
  expect(await api('GET', `/channels/${id}`)).toMatchObject({
    name: 'Renamed',
    filter: { types: ['deploy.*'] },
  });
});

// With a PostgreSQL of its own, so that the test can change the person's role there.
const withDatabase = test.extend({
  async env({ browserName: _ }, use) {
    const postgres = await startThrowawayPostgres();
    await use({ DATABASE_URL: postgres.url, TOCSIN_SECRET_KEY: 'a key that serves only the channel tests' });
    await postgres.stop();
  },
});

withDatabase(
  'a responder can read a channel and preview it, but change nothing',
  async ({ signedIn: page, hooks, api, env }) => {
    const { id } = await api('POST', '/channels', {
      name: 'Ops',
      kind: 'slack',
      config: { url: `${hooks.url}/ops` },
    });
    await queryOnce(env.DATABASE_URL!, `UPDATE memberships SET role = 'responder'`);
    await page.goto('/channels');
    await expect(page.getByRole('switch')).toBeDisabled();
    await expect(page.getByRole('main').getByRole('button')).toHaveCount(0);

    await page.goto(`/channels/${id}`);
    await expect(field(page, 'Name')).toBeDisabled();
    await field(page, 'State to preview').selectOption('Acknowledged');
    await expect(card(page)).toContainText('Acknowledged');
    await expect(page.getByRole('main').getByRole('button')).toHaveCount(0);
    await expectAccessible(page);
  },
);
