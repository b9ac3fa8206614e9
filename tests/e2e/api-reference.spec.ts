import { expect, expectAccessible, PHONE, test } from './fixtures';

test('the API reference is searched, opened and linked to', async ({ signedIn: page, instance }) => {
  await page.goto('/settings');
  await page.getByRole('link', { name: 'API reference' }).click();
  await page.getByRole('searchbox', { name: 'Search the API' }).fill('create channel');
  await page.getByRole('button', { name: /Create a channel/ }).click();
  const example = page.getByRole('group', { name: 'curl command: Create a channel' });
  await expect(example).toContainText(`curl -X POST '${instance.url}/api/v1/channels'`);

  await page.getByRole('button', { name: 'config', exact: true }).click();
  await page.getByRole('button', { name: 'telegram', exact: true }).click();
  await expect(page.getByRole('listitem').filter({ hasText: 'botToken' }).last()).toContainText('A secret');
  await expectAccessible(page);

  await expect(page).toHaveURL(/operation=postChannels/);
  await page.setViewportSize(PHONE);
  await page.reload();
  await expect(example).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
});
