import { button } from './channel-fixtures';
import { expect, row, test, toast } from './fixtures';

test('a failing monitor is found, leads to its incident, and is paused, resumed and deleted', async ({
  signedIn: page,
  api,
  receiver,
  expectedErrors,
}) => {
  receiver.answer = [503, ''];
  const backup = await api('POST', '/monitors', { name: 'Backup', kind: 'heartbeat' });
  const config = { url: receiver.url, method: 'POST', body: '{}' };
  await api('POST', '/monitors', { name: 'Shop', kind: 'http', intervalSeconds: 5, config });

  await page.goto('/monitors?state=failing');
  await expect(row(page, 'Shop')).toContainText('Failing', { timeout: 30_000 });
  await expect(row(page, 'Backup')).toBeHidden();
  await page.getByRole('link', { name: /^Shop/ }).click();
  await expect(row(page, 'HTTP 503').first()).toContainText('Failed');
  await expect(page.getByRole('figure', { name: 'Latency' })).toBeVisible();
  await page.getByRole('button', { name: /^7 days/ }).click();
  await expect(page.getByText('Each point stands for 1 h.')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Open the incident' })).toBeVisible();

  await button(page, 'Pause').click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Pause' }).click();
  await expect
    .poll(async () => (await api('GET', '/incidents')).data)
    .toMatchObject([{ status: 'resolved' }]);
  receiver.answer = [200, 'ok'];
  await button(page, 'Resume').click();
  await expect(page.getByText('Healthy', { exact: true })).toBeVisible();

  // The live update may reach the monitor's page before the browser has left it.
  expectedErrors.push(/status of 404.*\/api\/v1\/monitors\//);
  await button(page, 'Delete Shop').click();
  await button(page, 'Delete').click();
  await expect(toast(page, 'Deleted Shop')).toBeVisible();
  await expect(row(page, 'Backup')).toContainText('Pending');
  await expect(row(page, 'Shop')).toBeHidden();

  // A job's curl follows no redirect.
  expect((await fetch(`${backup.url}/`, { redirect: 'manual' })).status).toBe(200);
  await expect(row(page, 'Backup')).toContainText('Healthy');
});
