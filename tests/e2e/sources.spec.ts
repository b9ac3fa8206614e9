import { button, field } from './channel-fixtures';
import { expect, expectAccessible, firing, PHONE, row, test, toast } from './fixtures';

function send(url: string, body: unknown, headers = {}) {
  return fetch(url, { method: 'POST', body: JSON.stringify(body), headers });
}

test('a source is added, shows what arrives, and moves to a new token', async ({ signedIn: page }) => {
  await page.getByRole('link', { name: 'add a source' }).click();
  await page.getByRole('button', { name: /^Tocsin event/ }).click();
  await field(page, 'Name').fill('Scripts');
  await button(page, 'Add label').click();
  await field(page, 'Label').fill('client');
  await field(page, 'Value').fill('acme');
  await button(page, 'Add source').click();

  const address = page.locator('code', { hasText: '/api/intake/' });
  const url = await address.innerText();
  await expect(page.getByRole('group', { name: 'snippet of step 1' })).toContainText(url);
  await expectAccessible(page);
  expect((await send(url, firing('Disk full'))).status).toBe(202);
  await page.getByRole('link', { name: /^The last request came/ }).click();
  await row(page, 'Disk full')
    .getByRole('link', { name: /^Incident/ })
    .click();
  await expect(page.getByText('client=acme')).toBeVisible();
  await page.getByRole('link', { name: 'Scripts', exact: true }).click();

  await page.getByRole('tab', { name: 'Settings' }).click();
  await field(page, 'Shared secret').fill('a shared secret');
  await button(page, 'Save').click();
  await expect(toast(page, 'Saved')).toBeVisible();
  await expect(field(page, 'Shared secret')).toHaveValue(/^••••/);
  expect((await send(url, firing('Unsigned'))).status).toBe(401);
  await expect(page.getByText('The last request was refused')).toBeVisible();

  await button(page, 'Rotate token').click();
  await button(page, 'Rotate').click();
  const newUrl = await address.innerText();
  await button(page, 'Stop it now').click();
  await expect(toast(page, 'no longer works')).toBeVisible();
  const statusAt = async (to: string) =>
    (await send(to, firing('Signed'), { 'x-tocsin-secret': 'a shared secret' })).status;
  expect([await statusAt(url), await statusAt(newUrl)]).toEqual([401, 202]);
});

test('a body in no known format is mapped by picking its values, and replayed', async ({
  signedIn: page,
  api,
}) => {
  const source = await api('POST', '/sources', { name: 'Sensors', kind: 'auto' });
  await send(source.url, { sensor: { id: 'f-7', place: 'Freezer 7' }, state: 'thawing', apiKey: 'hush' });
  await page.goto('/sources');
  await expect(row(page, 'Sensors')).toContainText('1 unreadable');
  await page.getByRole('link', { name: 'Sensors' }).click();
  await page.getByRole('link', { name: /no format/ }).click();
  const sheet = page.getByRole('dialog');
  await expect(sheet.getByRole('group', { name: 'body' })).toContainText('"apiKey": "••••"');
  await sheet.getByRole('link', { name: 'Map the fields' }).click();

  await field(page, 'Title').fill('Too warm:');
  await button(page, 'Pick a value for Title').click();
  await page.getByRole('option', { name: /Freezer 7/ }).click();
  const result = page.getByRole('region', { name: 'Result' });
  await expect(result).toContainText('The status “thawing” has no row');
  await button(page, 'Add status word').click();
  await field(page, 'The word').fill('thawing');
  await expect(result).toContainText('Too warm: Freezer 7');
  await page.setViewportSize(PHONE);
  await expectAccessible(page);

  await button(page, 'Save mapping').click();
  await expect(row(page, 'Too warm: Freezer 7')).toContainText('Accepted');
  await send(source.url, { sensor: { place: 'Freezer 7' }, state: 'ok' });
  expect((await api('GET', '/incidents')).data).toMatchObject([
    { title: 'Too warm: Freezer 7', status: 'resolved' },
  ]);
});
