import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test as base, expect } from './fixtures';

const test = base.extend<{ site: { url: string } }>({
  /** Answers only a request that has its token. */
  async site({ instance: _startedFirst }, use) {
    const server = createServer(({ headers }, response) =>
      response.writeHead(headers['x-token'] === 'open sesame' ? 200 : 401).end('Shop is open'),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const site = { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/health` };
    await use(site);
    server.close().closeAllConnections();
  },
});

test('a monitor is tried, added and edited in the form, and tells the channel chosen there', async ({
  signedIn: page,
  api,
  receiver,
  site,
}) => {
  await api('POST', '/channels', {
    name: 'Ops room',
    kind: 'webhook',
    config: { url: receiver.url },
    filter: null,
  });
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const trial = page.getByRole('status').filter({ hasText: 'The check' });

  await page.goto('/monitors/new');
  await page.getByRole('link', { name: /^HTTP/ }).click();
  await press('Add monitor');
  await expect(field('Name')).toHaveAccessibleDescription('Required');
  await expect(field('URL')).toHaveAccessibleDescription('Required');
  await field('Name').fill('Shop');
  await field('URL').fill(site.url);
  await field('Accepted statuses').fill('2xx, fine');
  await press('Try the check');
  await expect(field('Accepted statuses')).toHaveAccessibleDescription(/^Item 2: Must be a status/);
  await field('Accepted statuses').fill('2xx');
  await press('Try the check');
  await expect(trial).toContainText('HTTP 401 Unauthorized; expected 2xx.');

  await page.getByText('More settings').click();
  await press('Add header');
  const header = page.getByRole('group', { name: 'header 1' });
  await header.getByLabel('Name').fill('X-Token');
  await header.getByLabel('Value').fill('open sesame');
  await press('Try the check');
  await expect(trial).toContainText('The check passed');
  await field('Channels').selectOption('Ops room');
  await press('Add label');
  const label = page.getByRole('group', { name: 'label 1' });
  await label.getByLabel('Label', { exact: true }).fill('service');
  await label.getByLabel('Value').fill('shop');
  await press('Add monitor');
  await expect(page.getByRole('heading', { name: 'Shop' })).toBeVisible();

  // The saved header is kept, though the form has only its mask.
  await page.getByRole('link', { name: 'Edit' }).click();
  await expect(header.getByLabel('Value', { exact: true })).toHaveValue(/••••/);
  await field('Keyword').fill('checkout');
  await field('Check every').fill('5');
  await field('Unit').selectOption('seconds');
  await press('Save changes');
  await expect(page.getByText('Failing', { exact: true })).toBeVisible({ timeout: 30_000 });
  await expect
    .poll(() => receiver.taken)
    .toMatchObject([{ type: 'incident.opened', data: { labels: { service: 'shop' } } }]);
  expect(JSON.stringify(receiver.taken)).toContain('HTTP 200 OK, but the reply does not contain “checkout”.');

  await page.goto('/monitors/new?kind=heartbeat');
  await field('Name').fill('Nightly backup');
  await field('Cron expression').fill('30 2 * * *');
  await field('Time zone').selectOption('Europe/Paris');
  await press('Add monitor');
  const url = await page.getByText(/^http\S+\/api\/heartbeat\/\w+$/).innerText();
  expect((await fetch(url)).status).toBe(200);
  await expect(page.getByText('Healthy', { exact: true })).toBeVisible();
});
