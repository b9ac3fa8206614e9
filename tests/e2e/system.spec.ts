import { familyOfPid } from '../support/process-table';
import { expect, expectAccessible, PHONE, row, test } from './fixtures';

test('the System page lists the processes, and a banner comes and goes with the worker', async ({
  signedIn: page,
  instance,
}) => {
  const worker = familyOfPid(instance.pid).find(({ command }) => command.includes('worker.js'))!;
  const banner = page.getByRole('alert').filter({ hasText: 'No worker is running' });
  await page.clock.install();
  await page.goto('/incidents');
  await expect(page.getByRole('heading', { name: 'Incidents' })).toBeVisible();
  await expect(banner).toHaveCount(0);
  const expectBanners = (count: number) =>
    expect(async () => {
      await page.clock.fastForward(5000);
      await expect(banner).toHaveCount(count, { timeout: 300 });
    }).toPass({ intervals: [100] });

  // A supervisor that is paused starts no other worker.
  process.kill(instance.pid!, 'SIGSTOP');
  try {
    process.kill(worker.pid, 'SIGTERM');
    await expectBanners(1);
    await banner.getByRole('link', { name: 'See the processes' }).click();
    await expect(row(page, 'Web')).toContainText(/Alive.*\d+ MB/);
    await expect(row(page, 'Worker')).toHaveCount(0);
    await page.setViewportSize(PHONE);
    await expectAccessible(page);
  } finally {
    process.kill(instance.pid!, 'SIGCONT');
  }
  await expectBanners(0);
  await page.clock.fastForward(5000);
  await expect(row(page, 'Worker')).toContainText('Alive');
  await expect(page.getByRole('region', { name: 'Database' })).toContainText(/PostgreSQL \d+/);
});
