import fs from 'node:fs/promises';
import { expect, expectAccessible, firing, PHONE, row, test, toast } from './fixtures';

test('a failure explains itself, and can be retried singly, by selection or by time', async ({
  signedIn: page,
  api,
  instance,
  receiver,
}) => {
  const { id } = await api('POST', '/channels', {
    name: 'Ops hook',
    kind: 'webhook',
    config: { url: receiver.url },
  });
  receiver.answer = [422, 'unknown field: severity'];
  await page.goto('/deliveries');
  // What is sent directly is not retried by itself, so it fails at once.
  for (const title of ['First', 'Second', 'Third'])
    await instance.api('POST', '/send', { channelIds: [id], event: { title } });
  await expect(row(page, 'Failed')).toHaveCount(3);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'First' }).click();
  await expect(page).toHaveURL(/delivery=/);
  await page.reload();
  const sheet = page.getByRole('dialog', { name: 'First' });
  await expect(sheet).toContainText('What to do:');
  await expect(sheet.getByRole('group', { name: 'reply' }).first()).toHaveText('unknown field: severity');
  await expectAccessible(page);

  receiver.answer = [200, 'ok'];
  await sheet.getByRole('button', { name: 'Retry now' }).click();
  await expect(sheet).toContainText(/Attempt 2\s*Succeeded/);
  await expect(sheet).not.toContainText('What to do:');
  await sheet.getByRole('button', { name: 'Dismiss' }).click();

  await page.getByRole('checkbox', { name: 'Select First' }).click();
  await page.getByRole('checkbox', { name: 'Select Second' }).click();
  await page.getByRole('button', { name: 'Replay', exact: true }).click();
  await expect(toast(page, '1 of 2 deliveries queued')).toBeVisible();
  await expect(row(page, 'Second')).toContainText('Delivered');

  await page.goto('/deliveries?status=failed');
  await expect(row(page, 'Ops hook')).toHaveCount(1);
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Export CSV' }).click();
  const csv = await fs.readFile(await (await download).path(), 'utf8');
  expect(csv).toContain('Third');
  expect(csv).not.toContain('First');

  await page.getByRole('button', { name: 'Replay failed' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Replay' }).click();
  await expect(page.getByText('No deliveries match these filters')).toBeVisible();
  await expect.poll(() => receiver.taken.map(({ data }) => data.title)).toEqual(['First', 'Second', 'Third']);
});

test('the overview shows a paused channel, and the event log what became of each event', async ({
  signedIn: page,
  api,
  receiver,
}) => {
  await api('POST', '/channels', {
    name: 'Pager',
    kind: 'webhook',
    config: { url: receiver.url },
    filter: { minSeverity: 'critical' },
  });
  receiver.answer = [410, 'gone'];
  await api('POST', '/events', [
    firing('Disk full', { severity: 'critical' }),
    { title: `Deployed ${'very '.repeat(300)}late` },
  ]);
  await expect(page.getByRole('region', { name: 'Paused channels' })).toContainText('Pager is paused');
  await expect(page.getByRole('region', { name: 'Active incidents' })).toContainText('Disk full');
  await expectAccessible(page);

  await page.setViewportSize(PHONE);
  await page.getByRole('button', { name: 'Menu' }).click();
  await page.getByRole('link', { name: 'Events' }).click();
  await expect(row(page, 'Deployed')).toContainText('Unrouted');
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Deployed' }).click();
  const sheet = page.getByRole('dialog');
  await expect(sheet).toContainText('Shortened on the way in');
  await expect(sheet.getByRole('region', { name: 'Who was not told' })).toContainText(/Pager.*critical/);
  await expectAccessible(page);

  await page.goBack();
  await page.getByRole('link', { name: 'Disk full' }).click();
  await page.getByRole('region', { name: 'Who was told' }).getByRole('link', { name: 'Pager' }).click();
  await expect(page.getByText('Held, not dropped')).toBeVisible();
});
