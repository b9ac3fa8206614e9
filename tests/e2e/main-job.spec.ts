import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { findOnPath } from '../support/browser';
import { ADMIN, expect, expectAccessible, row, test } from './fixtures';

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

test('from first start to an acknowledged alert in the delivery log', async ({
  page,
  instance,
  receiver,
  browser,
}) => {
  await test.step('set up through the printed link', async () => {
    await page.goto('/');
    await expect(page.getByRole('heading', { name: 'Tocsin needs its first admin' })).toBeVisible();
    await page.goto(instance.setupLink!.slice(0, -3));
    await expect(page.getByRole('heading', { name: 'This set-up link does not work' })).toBeVisible();

    await page.goto(instance.setupLink!);
    await page.getByLabel('Name').fill('On-call admin');
    await page.getByLabel('Email').fill(ADMIN.email);
    await page.getByLabel('Password').fill('short');
    await page.getByRole('button', { name: 'Create account' }).click();
    await expect(page.getByLabel('Password')).toHaveAccessibleDescription(/At least 12 characters/);
    await expectAccessible(page);
    await page.getByLabel('Password').fill(ADMIN.password);
    await page.getByRole('button', { name: 'Create account' }).click();
    await expect(page.getByText('0 of 3 steps done')).toBeVisible();
    await expectAccessible(page);

    const latecomer = await browser.newPage();
    await latecomer.goto(instance.setupLink!);
    await expect(latecomer.getByRole('heading', { name: 'Tocsin is already set up' })).toBeVisible();
    await latecomer.close();
  });

  await test.step('add a webhook channel and send a test', async () => {
    await page.getByRole('link', { name: 'Add a channel' }).click();
    await page.getByLabel('Paste a webhook URL').fill(receiver.url);
    await page.getByRole('button', { name: 'Continue with Webhook' }).click();
    await page.getByLabel('Name', { exact: true }).fill('Ops hook');
    await page.getByRole('button', { name: 'Add channel' }).click();
    await page.getByRole('button', { name: 'Done' }).click();
    await expect(page.getByRole('heading', { name: 'Ops hook' })).toBeVisible();

    await page.getByRole('link', { name: 'Overview' }).click();
    await page.getByRole('link', { name: 'Open the channel' }).click();
    await page.getByRole('button', { name: 'Send test' }).click();
    await expect.poll(() => receiver.taken).toHaveLength(1);
    await page.getByRole('link', { name: 'Overview' }).click();
    await expect(page.getByText('2 of 3 steps done')).toBeVisible();
  });

  await test.step('send an alert with the checklist’s command', async () => {
    await page.getByRole('button', { name: 'Create a key' }).click();
    await page.getByRole('button', { name: 'Copy curl command' }).click();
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
    await page.getByRole('link', { name: 'Disk almost full' }).click();
    await expect(page.getByRole('region', { name: 'Who was told' })).toContainText('Ops hook');
    await page.getByRole('button', { name: 'Acknowledge' }).click();
    await expect(page.getByRole('region', { name: 'Timeline' })).toContainText('On-call admin');
    await expect.poll(() => receiver.taken[2]?.type).toBe('incident.acknowledged');
    await expectAccessible(page);
  });

  await test.step('find each message in the log', async () => {
    await page.getByRole('link', { name: 'Deliveries' }).click();
    await expect(page.getByRole('heading', { name: 'Deliveries' })).toBeVisible();
    await expect(row(page, 'Delivered')).toHaveCount(3);
    await row(page, 'opened').click();
    await expect(page.getByRole('dialog')).toContainText(/Attempt 1\s*Succeeded\s*200/);
    await expect(page.getByRole('group', { name: 'request' })).toContainText(receiver.taken[1].id);
  });
});
