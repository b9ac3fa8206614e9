import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { findOnPath } from '../support/browser';
import { ADMIN, expect, expectAccessible, row, test } from './fixtures';
import { keyboardOf } from './keyboard';

test.use({ admin: null, permissions: ['clipboard-read', 'clipboard-write'] });

/** In a shell, as a person would. On a machine without curl, the request that the line describes. */
async function runCurl(line: string) {
  if (findOnPath('curl')) return void (await promisify(exec)(line, { env: { PATH: process.env.PATH } }));
  const [url, ...rest] = [...line.matchAll(/'([^']*)'/g)].map(([, quoted]) => quoted);
  const body = rest.pop();
  await fetch(url, {
    method: 'POST',
    body,
    headers: Object.fromEntries(rest.map((header) => header.split(': '))),
  });
}

test('by keyboard, from first start to an acknowledged alert in the delivery log', async ({
  page,
  instance,
  receiver,
  browser,
}) => {
  const { press, type, choose, goTo } = keyboardOf(page);
  const [button, link] = (['button', 'link'] as const).map(
    (role) => (name: string) => page.getByRole(role, { name }),
  );

  await test.step('set up through the printed link', async () => {
    await page.goto('/');
    await expect(page.getByRole('heading', { name: 'Tocsin needs its first admin' })).toBeVisible();
    await page.goto(instance.setupLink!.slice(0, -3));
    await expect(page.getByRole('heading', { name: 'This set-up link does not work' })).toBeVisible();

    await page.goto(instance.setupLink!);
    await type(page.getByLabel('Name'), 'On-call admin');
    await type(page.getByLabel('Email'), ADMIN.email);
    await type(page.getByLabel('Password'), 'short');
    await page.keyboard.press('Enter');
    await expect(page.getByLabel('Password')).toHaveAccessibleDescription(/At least 12 characters/);
    await expectAccessible(page);
    await type(page.getByLabel('Password'), ADMIN.password);
    await page.keyboard.press('Enter');
    await expect(page.getByText('0 of 3 steps done')).toBeVisible();
    await expectAccessible(page);

    const latecomer = await browser.newPage();
    await latecomer.goto(instance.setupLink!);
    await expect(latecomer.getByRole('heading', { name: 'Tocsin is already set up' })).toBeVisible();
    await latecomer.close();
  });

  await test.step('add a webhook channel and send a test', async () => {
    await press(link('Add a channel'));
    await type(page.getByLabel('Paste a webhook URL'), receiver.url);
    await page.keyboard.press('Enter');
    await type(page.getByLabel('Name', { exact: true }), 'Ops hook');
    await page.keyboard.press('Enter');
    await press(button('Done'));
    await expect(page.getByRole('heading', { name: 'Ops hook' })).toBeVisible();

    await goTo('Overview');
    await press(button('Send test to Ops hook'));
    await expect.poll(() => receiver.taken).toHaveLength(1);
    await expect(page.getByText('2 of 3 steps done')).toBeVisible();
  });

  await test.step('send an alert with the checklist’s command', async () => {
    await press(button('Create a key'));
    await press(button('Copy curl command'));
    await runCurl(await page.evaluate(() => navigator.clipboard.readText()));
    await expect(page.getByText('All done')).toBeVisible();
    await expect
      .poll(() => receiver.taken[1])
      .toMatchObject({
        type: 'incident.opened',
        data: { title: 'Disk almost full on db-1', severity: 'critical' },
      });
  });

  await test.step('acknowledge it', async () => {
    await press(link('Disk almost full'));
    await expect(page.getByRole('region', { name: 'Who was told' })).toContainText('Ops hook');
    await page.keyboard.press('a');
    await expect(page.getByRole('region', { name: 'Timeline' })).toContainText('On-call admin');
    await expect.poll(() => receiver.taken[2]?.type).toBe('incident.acknowledged');
    await expectAccessible(page);
  });

  await test.step('find each message in the log', async () => {
    await goTo('Deliveries');
    await expect(page.getByRole('heading', { name: 'Deliveries' })).toBeVisible();
    await expect(row(page, 'Delivered')).toHaveCount(3);
    await press(row(page, 'opened').getByRole('link'));
    await expect(page.getByRole('dialog')).toContainText(/Attempt 1\s*Succeeded\s*200/);
    await expect(page.getByRole('group', { name: 'request' })).toContainText(receiver.taken[1].id);
    await page.keyboard.press('Escape');
    await expect(row(page, 'opened').getByRole('link')).toBeFocused();
  });

  await test.step('send another test from the palette', async () => {
    await choose('Send a test to Ops hook');
    await expect.poll(() => receiver.taken[3]?.type).toBe('test');
    await expect(row(page, 'opened').getByRole('link')).toBeFocused();
  });
});
