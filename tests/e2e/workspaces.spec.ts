import type { Page } from '@playwright/test';
import { expect, expectAccessible, firing, PHONE, row, test, toast } from './fixtures';

const switcher = (page: Page) => page.getByRole('button', { name: /^Switch workspace/ });

test('each tab keeps to its workspace, a link finds its own, and a deleted one is left', async ({
  signedIn: first,
  context,
  api,
  expectedErrors,
}) => {
  const { events } = await api('POST', '/events', firing('Only in Default'));
  await first.goto('/settings/workspaces');
  await first.getByRole('button', { name: 'New workspace' }).click();
  await first.getByLabel('Name').fill('Payments');
  await first.getByLabel('SMS a month').fill(' 1,000');
  await first.getByRole('button', { name: 'Create workspace' }).click();
  await expect(row(first, 'Payments')).toContainText('1,000 SMS a month');
  await first.getByRole('link', { name: 'Workspace', exact: true }).click();
  await first.getByLabel('Name').fill('Main');

  const second = await context.newPage();
  await second.goto('/');
  await switcher(second).click();
  await expect(second.getByRole('menuitem', { name: 'Payments' })).toBeVisible();
  await expectAccessible(second);
  await second.getByRole('menuitem', { name: 'Payments' }).click();
  await expect(switcher(second)).toContainText('Payments');
  await expect(second.getByText('Only in Default')).toHaveCount(0);
  await second.goto('/settings/usage');
  await expect(second.getByRole('list', { name: 'Quotas' })).toContainText('0 of 1,000');

  // With no click or key, so the cookie still names Payments: only the tab's own word can keep this in Default.
  await first.getByLabel('Name').evaluate((input: HTMLInputElement) => input.form!.requestSubmit());
  await expect(toast(first, 'Workspace saved')).toBeVisible();
  await expect(switcher(first)).toContainText('Main');
  expect((await api('GET', '/workspace')).name).toBe('Main');

  const linked = await context.newPage();
  await linked.goto(`/incidents/${events[0].incidentId}`);
  await expect(linked.getByRole('heading', { name: /Only in Default/ })).toBeVisible();
  await expect(switcher(linked)).toContainText('Main');
  await linked.close();

  expectedErrors.push(/401/);
  await first.setViewportSize(PHONE);
  await first.getByRole('link', { name: 'All workspaces' }).click();
  await expectAccessible(first);
  await first.getByRole('button', { name: 'Delete Payments' }).click();
  await expect(first.getByRole('button', { name: 'Delete workspace' })).toBeDisabled();
  await first.getByLabel('Type its name to confirm').fill('Payments');
  await first.getByRole('button', { name: 'Delete workspace' }).click();
  await expect(row(first, 'Payments')).toHaveCount(0);
  await expect(switcher(second)).toContainText('Main');
});
