import type { Page } from '@playwright/test';
import { plant, startServices } from '../secrets/plant';
import { startInstance } from '../support/instance';
import { expect, signIn, test as base } from './fixtures';
import { everyPage, open } from './pages';

const test = base.extend<{
  services: Awaited<ReturnType<typeof startServices>> & { admin: { email: string; password: string } };
}>({
  async services({ browserName: _ }, use) {
    const services = await startServices();
    await use({
      ...services,
      admin: { email: 'admin@example.com', password: services.markers.make('the password') },
    });
    await services.close();
  },
  // Its own, so that every provider's address leads to the stand-in.
  async instance({ services: { admin, env } }, use) {
    const instance = await startInstance({ admin, env: { ...env, TOCSIN_LOG_LEVEL: 'debug' } });
    await use(instance);
    await instance.stop();
  },
});

/** The markup, with what has been put into its fields. */
function contentOf(page: Page) {
  return page.evaluate(() => {
    const fields = [...document.querySelectorAll<HTMLInputElement>('input, textarea')];
    return [document.documentElement.outerHTML, ...fields.map(({ value }) => value)].join('\n');
  });
}

test('no page shows a secret, and no process logs one', async ({
  page,
  instance,
  services,
  expectedErrors,
}) => {
  test.slow();
  // The stand-in refuses to list rooms, and there is no such link as `/a/unknown`.
  expectedErrors.push(/status of (409|503).*\/directory/, /status of 404.*\/a\/unknown/);
  const garden = services.gardenAt((path, init) => fetch(instance.url + path, init));
  const { channels } = await plant(garden);
  await garden.must('POST', '/events', {
    title: 'For every channel',
    type: 'planted',
    status: 'firing',
    severity: 'critical',
  });
  const firstOf = async (list: string) => (await garden.api('GET', list)).json.data[0].id;

  await page.goto('/sign-in');
  await signIn(page, services.admin);
  await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();

  const source = await firstOf('/sources');
  const details = [
    `/channels/${channels.find(({ name }) => name === 'email backupAccounts.password').id}`,
    `/deliveries?delivery=${await firstOf('/deliveries?status=failed')}`,
    `/sources/${source}?tab=requests&request=${await firstOf(`/sources/${source}/requests?outcome=unreadable`)}`,
  ].map((address) => ({ address, inConsole: true }));
  // What a server component hands to the browser counts, whether it is drawn or not.
  page.on('response', async (response) => {
    if (response.headers()['content-type']?.includes('x-component'))
      services.search(`the data of ${response.url()}`, await response.text().catch(() => ''));
  });

  let masked = 0;
  for (const each of [...details, ...(await everyPage(firstOf))]) {
    await open(page, each);
    const content = await contentOf(page);
    services.search(`the page ${each.address}`, content);
    masked += Number(content.includes('••••'));
  }
  services.search('the log', instance.log());
  expect([...new Set(services.leaks)]).toEqual([]);
  expect(masked, 'pages that showed a secret’s mask').toBeGreaterThan(3);
});
