import { expect, expectAccessible, row, test } from './fixtures';

test('an admin renames the workspace and makes and revokes a key, and the audit log has it all', async ({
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
  await page.getByLabel('Expires').selectOption('In 30 days');
  await page.getByLabel('Only these paths').fill('/incidents');
  await page.getByRole('button', { name: 'Create key' }).click();
  await expect(page.getByLabel('Only these paths')).toHaveAccessibleDescription(/such as \/api\/v1\/events/);
  await page.getByLabel('Only these paths').fill('/api/v1/incidents');
  await page.getByRole('button', { name: 'Create key' }).click();
  const key = await page.getByRole('group', { name: 'API key' }).innerText();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(row(page, 'Dashboards')).toContainText(key.slice(-4));
  await expect(page.locator('body')).not.toContainText(key);

  const statusWithKey = async (path = 'incidents') =>
    (await request.get(`/api/v1/${path}`, { headers: { 'x-api-key': key } })).status();
  expect(await statusWithKey()).toBe(200);
  expect(await statusWithKey('channels')).toBe(403);
  await page.getByRole('button', { name: 'Revoke Dashboards' }).click();
  await page.getByRole('button', { name: 'Revoke key' }).click();
  await expect(page.getByRole('alertdialog')).toBeHidden();
  await expect(row(page, 'Dashboards')).toContainText('Revoked');
  expect(await statusWithKey()).toBe(401);

  await page.getByRole('link', { name: 'Audit log' }).click();
  await expect(row(page, 'API key revoked')).toContainText(/Dashboards.*127\.0\.0\.1/);
  await page.getByLabel('Action').selectOption('workspace');
  await expect(row(page, 'API key revoked')).toHaveCount(0);
  await expect(page).toHaveURL(/action=workspace/);
  await row(page, 'Workspace updated').click();
  await expect(page.getByRole('table', { name: 'Changes' })).toContainText(/Name\s*Default\s*Production/);
  await expectAccessible(page);
});
