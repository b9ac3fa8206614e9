import { startIdentityProvider } from '../support/identity-provider';
import { expect, expectAccessible, PHONE, row, signIn, test, toast } from './fixtures';

const NEWCOMER = { email: 'newcomer@example.com', password: 'walnut ferry optic mango' };

test('someone is invited, changes and resets their password, and is shut out at once', async ({
  signedIn: page,
  browser,
  api,
  expectedErrors,
}) => {
  await page.goto('/settings/people');
  await page.getByRole('button', { name: 'Invite', exact: true }).click();
  await page.getByLabel('Email').fill(NEWCOMER.email);
  await page.getByRole('button', { name: 'Create link' }).click();
  const link = await page.getByRole('group', { name: 'Invitation link' }).innerText();
  await page.getByRole('button', { name: 'Done' }).click();
  await expectAccessible(page);

  const theirs = await (await browser.newContext({ viewport: PHONE })).newPage();
  await theirs.goto(link);
  await theirs.getByLabel('Name').fill('Newcomer');
  await theirs.getByLabel('Password').fill('password1234');
  await theirs.getByRole('button', { name: 'Create account and join' }).click();
  await expect(theirs.getByLabel('Password')).toHaveAccessibleDescription(/Too easy to guess/);
  await expectAccessible(theirs);
  await theirs.getByLabel('Password').fill(NEWCOMER.password);
  await theirs.getByRole('button', { name: 'Create account and join' }).click();
  await expect(theirs.getByRole('heading', { name: 'Overview' })).toBeVisible();

  await theirs.goto('/account');
  await theirs.getByLabel('Current password').fill(NEWCOMER.password);
  await theirs.getByLabel('New password').fill('tundra pickle canvas orbit');
  await theirs.getByRole('button', { name: 'Change password' }).click();
  await expect(toast(theirs, 'Password changed')).toBeVisible();
  expect((await theirs.request.get('/api/v1/incidents')).status()).toBe(200);

  const [{ id }] = (await api('GET', '/people')).data;
  await theirs.goto((await api('POST', `/people/${id}/password-reset`, {})).url);
  await theirs.getByLabel('New password').fill(NEWCOMER.password);
  await theirs.getByRole('button', { name: 'Save and sign in' }).click();
  await expect(theirs.getByRole('heading', { name: 'Overview' })).toBeVisible();

  expectedErrors.push(/status of 401/);
  await page.getByRole('button', { name: `Actions for ${NEWCOMER.email}` }).click();
  await page.getByRole('menuitem', { name: 'Disable' }).click();
  await page.getByRole('button', { name: 'Disable' }).click();
  await expect(row(page, 'Newcomer')).toContainText('Disabled');
  await expect(theirs.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  await signIn(theirs, NEWCOMER);
  await expect(theirs.getByText('Your account is disabled')).toBeVisible();
  await theirs.context().close();
});

test('an operator sets up single sign-on, and a group’s member signs in through it', async ({
  signedIn: page,
  context,
  instance,
}) => {
  const provider = await startIdentityProvider(`${instance.url}/api/auth/callback/oidc`);
  try {
    const { issuer, clientId, clientSecret } = provider.settings;
    await page.goto('/settings/single-sign-on');
    await page.getByLabel('Issuer').fill(issuer);
    await page.getByLabel('Client ID').fill(clientId);
    await page.getByLabel('Client secret').fill(clientSecret);
    await page.getByLabel('Scopes').fill('openid email profile groups');
    await page.getByRole('button', { name: 'Add a group' }).click();
    await page.getByLabel('Group', { exact: true }).fill('ops');
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(toast(page, 'Single sign-on saved')).toBeVisible();
    await expectAccessible(page);

    const claims = { email: 'on-call@example.com', email_verified: false, name: 'On call', groups: ['ops'] };
    provider.accounts['on-call'] = claims;
    await page.goto('about:blank');
    await context.clearCookies();
    await page.goto('/incidents?status=open');
    await page.getByRole('link', { name: 'Continue with single sign-on' }).click();
    await page.getByLabel('Login').fill('on-call');
    await page.getByRole('button', { name: 'Continue' }).click();
    await expect(page.getByText('The provider has not verified your email address')).toBeVisible();

    claims.email_verified = true;
    await page.getByRole('link', { name: 'Continue with single sign-on' }).click();
    await expect(page).toHaveURL('/incidents?status=open');
    await expect(page.getByRole('button', { name: /Account: On call/ })).toContainText(/responder/i);
  } finally {
    provider.close();
  }
});
