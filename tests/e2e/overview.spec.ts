import { expect, firing, row, test, toast } from './fixtures';

test('the overview’s figures lead to what they count, and the palette finds and acts', async ({
  signedIn: page,
  api,
  receiver,
}) => {
  await api('POST', '/channels', { name: 'Ops', kind: 'mattermost', config: { url: receiver.url } });
  const recovery = { status: 'resolved', dedupKey: 'Disk full' };
  const disk = firing('Disk full', { severity: 'critical' });
  await api('POST', '/events', [disk, recovery, disk]);
  await expect.poll(() => receiver.taken).toHaveLength(3);
  receiver.answer = [422, 'no'];
  const { events } = await api('POST', '/events', [firing('Queue long'), firing('Cache cold')]);
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  const counts = page.getByRole('list', { name: 'Counts' });

  await test.step('follow the figures', async () => {
    await expect(region('Active incidents').getByRole('row').nth(1)).toContainText('Disk full');
    await counts.getByRole('link', { name: 'Failed 2 deliveries' }).click();
    await expect(page.getByRole('button', { name: 'Remove filter: Failed since' })).toBeVisible();
    await expect(page.getByRole('row')).toHaveCount(1 + 2);
    await page.goBack();
    await expect(region('Delivery success')).toContainText('60 % Success');
    await expect(region('Delivery success').getByRole('img').locator('svg')).toBeVisible();
    await region('Incidents').getByRole('link', { name: 'Mean time to resolve' }).click();
    await expect(page).toHaveURL(/\/incidents\?/);
    await expect(page.getByRole('row')).toHaveText([/Severity/, /#1 Disk full/]);
    await page.goBack();
    await region('Noisiest alerts').getByRole('link', { name: 'Disk full 2' }).click();
    await expect(page.getByRole('row')).toHaveText([/Severity/, /Firing/, /Resolved/]);
  });

  await test.step('resolve alerts in bulk', async () => {
    await page.getByRole('button', { name: 'Clear' }).click();
    await page.getByRole('checkbox', { name: 'Select Cache cold' }).click();
    await row(page, 'Disk full').getByRole('checkbox').first().click();
    await page.getByRole('group', { name: 'Selection' }).getByRole('button', { name: 'Resolve' }).click();
    await expect(toast(page, '2 alerts resolved')).toBeVisible();
    await expect(row(page, 'Firing')).toHaveText([/Queue long/]);
  });

  await test.step('acknowledge, and find a trace id, from the palette', async () => {
    await page.keyboard.press('ControlOrMeta+k');
    await expect(page.getByRole('option', { name: '#3 Queue long' })).toBeAttached();
    await page.getByRole('combobox').fill('ack queue');
    await expect(page.getByRole('option', { selected: true })).toHaveText('Acknowledge #3 Queue long');
    await page.keyboard.press('Enter');
    await expect(toast(page, 'Incident #3 acknowledged')).toBeVisible();

    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox').fill(` ${events[1].traceId} `);
    await expect(page.getByRole('option', { selected: true })).toHaveText('Cache cold');
    await expect(page.getByRole('group', { name: 'Deliveries' })).toContainText('Failed, Ops');
    await page.getByRole('group', { name: 'Alerts' }).getByRole('option').click();
    await expect(page.getByRole('dialog', { name: 'Cache cold' })).toContainText(events[1].traceId);
  });
});
