import { expect, expectAccessible, row, test } from './fixtures';

test('an admin renames the workspace and makes and deletes a key, and the audit log has it all', async ({
  signedIn: page,
  request,
}) => {
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByLabel('Name').fill('  ');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByLabel('Name')).toHaveAccessibleDescription(/Required/);
  await expectAccessible(page);
  await page.getByLabel('Name').fill('Production');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('complementary')).toContainText('Production');

  await page.getByRole('link', { name: 'API keys' }).click();
  await page.getByRole('button', { name: 'New API key' }).click();
  await page.getByLabel('Name').fill('Dashboards');
  await page.getByLabel('Role').selectOption('viewer');
  await page.getByRole('button', { name: 'Create key' }).click();
  const key = await page.getByRole('group', { name: 'API key' }).innerText();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(row(page, 'Dashboards')).toContainText(key.slice(-4));
  await expect(page.locator('body')).not.toContainText(key);

  const statusWithKey = async () =>
    (await request.get('/api/v1/incidents', { headers: { 'x-api-key': key } })).status();
  expect(await statusWithKey()).toBe(200);
  await page.getByRole('button', { name: 'Delete Dashboards' }).click();
  await page.getByRole('button', { name: 'Delete key' }).click();
  await expect(page.getByRole('alertdialog')).toBeHidden();
  await expect(row(page, 'Dashboards')).toHaveCount(0);
  expect(await statusWithKey()).toBe(401);

  await page.getByRole('link', { name: 'Audit log' }).click();
  await expect(row(page, 'api-key.deleted')).toContainText('Dashboards');
  await row(page, 'workspace.updated').getByRole('button', { name: '1 field' }).click();
  await expect(page.getByRole('dialog', { name: 'Changes' })).toContainText(/Default\s*Production/);
  await expectAccessible(page);
});
