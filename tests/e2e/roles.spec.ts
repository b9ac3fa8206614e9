import { startThrowawayPostgres } from '@/bin/postgres/throwaway';
import { queryOnce } from '../support/database-server';
import { test as base, expect, firing, row, toast } from './fixtures';

// Its own PostgreSQL, so that the test can change the person's role there.
const test = base.extend({
  async env({ browserName: _unused }, use) {
    const postgres = await startThrowawayPostgres();
    await use({ DATABASE_URL: postgres.url, TOCSIN_SECRET_KEY: 'a key for this test alone, 32+ long' });
    await postgres.stop();
  },
});

test('a changed role holds at once, a viewer sees no controls, and lost access ends the session', async ({
  signedIn: page,
  api,
  env,
  receiver,
  expectedErrors,
}) => {
  receiver.answer = [503, 'busy'];
  await api('POST', '/channels', { name: 'Ops hook', kind: 'webhook', config: { url: receiver.url } });
  await api('POST', '/events', firing('Disk full'));
  await expect(page.getByRole('button', { name: 'Acknowledge #1' })).toBeVisible();

  await queryOnce(env.DATABASE_URL!, `UPDATE memberships SET role = 'viewer'`);
  await page.getByRole('button', { name: 'Acknowledge #1' }).click();
  await expect(toast(page, 'This needs the responder role')).toBeVisible();

  const controls = page
    .getByRole('button', { name: /Acknowledge|Resolve|Close|Actions|Replay|Retry|Save|New API key/ })
    .or(page.getByRole('checkbox'));
  for (const [path, shown] of [
    ['/incidents', 'Disk full'],
    ['/incidents/1', 'Ops hook'],
    ['/settings', 'Default'],
    ['/settings/api-keys', 'This page is for admins'],
    ['/deliveries', 'Disk full'],
  ]) {
    await page.goto(path);
    await expect(page.getByRole('main')).toContainText(shown);
    await expect(controls).toHaveCount(0);
  }
  await row(page, 'Disk full').first().click();
  await expect(page.getByRole('dialog')).toContainText('What to do:');
  await expect(controls).toHaveCount(0);

  expectedErrors.push(/status of 401/);
  await queryOnce(env.DATABASE_URL!, 'UPDATE users SET session_epoch = session_epoch + 1');
  await api('POST', '/incidents/1/resolve');
  await expect(page).toHaveURL(/\/sign-in\?next=%2Fdeliveries/);
});
