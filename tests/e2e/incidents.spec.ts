import { expect, expectAccessible, firing, PHONE, row, test, toast } from './fixtures';

test('the list follows new incidents, and acts on a selection or by keys', async ({
  signedIn: page,
  api,
}) => {
  await page.goto('/incidents');
  await expect(page.getByText('No incidents yet')).toBeVisible();
  await api('POST', '/events', [
    firing('Disk full', { severity: 'critical' }),
    firing('Queue backlog'),
    firing('Slow checkout'),
  ]);
  await expect(row(page, 'Slow checkout')).toContainText('Open');

  await page.getByRole('button', { name: 'Acknowledge #1' }).click();
  await expect(row(page, 'Disk full')).toContainText('Acknowledged');

  await page.getByRole('checkbox', { name: 'Select all' }).click();
  await expectAccessible(page);
  await page.getByRole('group', { name: 'Selection' }).getByRole('button', { name: 'Acknowledge' }).click();
  await expect(toast(page, '2 of 3 incidents acknowledged')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Selection' })).toBeHidden();

  for (const key of ['j', 'j', 'r']) await page.keyboard.press(key);
  await expect(row(page, 'Queue backlog')).toContainText('Resolved');

  await page.getByRole('searchbox').pressSequentially('disk rac');
  await expect(page.getByText('No incidents match these filters')).toBeVisible();
  const { data } = await api('GET', '/incidents');
  expect(data.map(({ status }) => status)).toEqual(['acknowledged', 'resolved', 'acknowledged']);
});

test('filters live in the address, and long lists load page by page', async ({ signedIn: page, api }) => {
  await api('POST', '/events', [
    firing('Disk full', { severity: 'critical' }),
    ...Array.from({ length: 60 }, (_, host) => firing(`Host ${host} is slow`)),
  ]);
  await page.goto('/incidents?status=nonsense');
  await expect(row(page, 'is slow')).toHaveCount(50);
  await page.getByRole('button', { name: 'Load more' }).click();
  await expect(row(page, 'is slow')).toHaveCount(60);

  await page.getByRole('button', { name: 'Severity' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Critical' }).click();
  await expect(page).toHaveURL(/severity=critical/);
  await page.reload();
  await expect(row(page, 'Disk full')).toBeVisible();
  await expect(row(page, 'is slow')).toHaveCount(0);

  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox').fill('host 59');
  await expect(page.getByRole('option', { name: '#61 Host 59 is slow' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: '#61 Host 59 is slow' })).toBeVisible();
});

test('on a phone, one tap acknowledges, and the page says who was told and who was not', async ({
  signedIn: page,
  api,
  receiver,
}) => {
  const config = { url: receiver.url };
  await api('POST', '/channels', { name: 'Everything', kind: 'webhook', config });
  await api('POST', '/channels', {
    name: 'Pager',
    kind: 'webhook',
    config,
    filter: { minSeverity: 'critical' },
  });
  await api(
    'POST',
    '/events',
    firing('Replica lag', {
      body: `<b>Not markup</b> ${'x'.repeat(300)}`,
      labels: { team: 'data' },
      fields: [{ label: 'Lag', value: '94 s' }],
      findings: [{ title: 'Long transaction', location: 'db-2' }],
    }),
  );

  await page.setViewportSize(PHONE);
  await page.goto('/incidents/1');
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('<b>Not markup</b>');
  await expect(page.getByRole('region', { name: 'Who was told' })).toContainText(/Delivered\s*Everything/);
  await expect(page.getByRole('region', { name: 'Who was not told' })).toContainText(/Pager.*critical/);
  await expectAccessible(page);

  const acknowledge = page.getByRole('button', { name: 'Acknowledge' });
  await expect(acknowledge).toBeInViewport({ ratio: 1 });
  const box = (await acknowledge.boundingBox())!;
  expect(box.height).toBeGreaterThanOrEqual(48);
  await acknowledge.click();
  await expect(page.getByRole('region', { name: 'Timeline' })).toContainText('Acknowledged');
  // A second tap in the same place meets the same button, not Resolve.
  await expect(acknowledge).toBeDisabled();
  expect(await acknowledge.boundingBox()).toEqual(box);
});

test('an action on a stale page says that the incident has ended', async ({ signedIn: page, api }) => {
  await api('POST', '/events', firing('Disk full'));
  await page.route('**/api/v1/live?*', () => undefined);
  await page.goto('/incidents/1');
  const acknowledge = page.getByRole('button', { name: 'Acknowledge' });
  await expect(acknowledge).toBeEnabled();
  await api('POST', '/incidents/1/resolve');

  await acknowledge.click();
  await expect(toast(page, 'has already ended')).toBeVisible();
  await expect(page.getByText('This incident has ended')).toBeVisible();
});

test('what happened while the live stream was down appears', async ({
  signedIn: page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(/api\/v1\/live/);
  await page.route('**/api/v1/live?*', (route) => route.fulfill({ status: 502 }));
  await page.goto('/incidents');
  const indicator = page.getByRole('status', { name: 'Live updates' });
  await expect(indicator).toHaveText('Reconnecting');
  await expect(page.getByText('No incidents yet')).toBeVisible();

  await api('POST', '/events', firing('Disk full'));
  await page.unroute('**/api/v1/live?*');
  await expect(indicator).toHaveText('Live');
  await expect(row(page, 'Disk full')).toBeVisible();
});
