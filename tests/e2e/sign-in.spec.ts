import { ADMIN, expect, expectAccessible, firing, signIn, test } from './fixtures';

test('a link opened while signed out leads back to its page, and never to another site', async ({
  page,
  api,
  instance,
  expectedErrors,
}) => {
  await api('POST', '/events', firing('Disk full'));
  await page.goto('/incidents?status=open&q=disk');
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();

  await signIn(page, { ...ADMIN, password: 'not the password' });
  await expect(page.getByText('The email address or password is wrong.')).toBeVisible();
  await expectAccessible(page);
  await signIn(page, { ...ADMIN, email: ' Admin@Example.com ' });
  await expect(page).toHaveURL('/incidents?status=open&q=disk');
  await expect(page.getByRole('link', { name: 'Disk full' })).toBeVisible();

  // A request that is under way as the cookie goes is refused.
  expectedErrors.push(/status of 401/);
  await page.getByRole('button', { name: 'Account' }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  expect((await page.request.get('/api/v1/incidents')).status()).toBe(401);

  await page.goto('/sign-in?next=//localhost/elsewhere');
  await signIn(page);
  await expect(page).toHaveURL(`${instance.url}/`);
});

test('unknown addresses say so', async ({ signedIn: page, expectedErrors }) => {
  expectedErrors.push(/status of 404/);
  await page.goto('/incidents/999');
  await expect(page.getByText('There is no such incident in this workspace.')).toBeVisible();
  expect((await page.goto('/nowhere'))?.status()).toBe(404);
  await expect(page.getByRole('heading', { name: 'There is no such page' })).toBeVisible();
  await expectAccessible(page);
});
