import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test, toast } from './fixtures';

test('the console works under its policy, and markup that got into a page could run nothing', async ({
  signedIn: page,
  expectedErrors,
}) => {
  await page.addInitScript(() => {
    const violations: string[] = ((window as any).violations = []);
    addEventListener('securitypolicyviolation', (event) => violations.push(event.effectiveDirective));
  });
  const violations = () => page.evaluate(() => (window as any).violations);
  const policyOf = async (path: string) => (await page.goto(path))!.headers()['content-security-policy'];

  await page.emulateMedia({ colorScheme: 'dark' });
  const first = await policyOf('/settings');
  expect(first).toMatch(/script-src 'nonce-[\w+/]{24}' 'strict-dynamic';/);
  await expect(page.locator('html')).toHaveClass(/\bdark\b/);
  await page.getByLabel('Name', { exact: true }).fill('Renamed');
  await page.getByRole('button', { name: 'Save' }).first().click();
  await expect(toast(page, /./).first()).toHaveCSS('position', 'absolute');
  expect(await violations()).toEqual([]);

  expect(await policyOf('/channels/new?kind=email')).not.toBe(first);
  await expect(page.frameLocator('iframe[sandbox=""]').locator('body')).toContainText('Disk almost full');
  await page.getByLabel('Kind', { exact: true }).selectOption('teams');
  await expect(page.locator('.ac-adaptiveCard')).toContainText('Disk almost full');
  expect(await violations()).toEqual([]);

  expectedErrors.push(/Content Security Policy/);
  await page.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="window.ran = true">');
  });
  await expect.poll(violations).toEqual(['script-src-attr']);
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
});

test('another site can neither read, post nor frame with the session', async ({
  signedIn: page,
  instance,
  expectedErrors,
}) => {
  // Another port is the same site to a cookie, so the browser does send the session along.
  const other = http.createServer((_request, response) => {
    response.setHeader('content-type', 'text/html').end(`
      <a href="${instance.url}/api/v1/incidents">Read</a>
      <form method="post" action="${instance.url}/api/auth/signout"><button>Sign out</button></form>
      <form method="post" enctype="multipart/form-data" action="${instance.url}/settings"><button>Act</button></form>`);
  });
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(other.address() as AddressInfo).port}`;
  expectedErrors.push(/status of 403/, /frame-ancestors/, /favicon/);
  try {
    for (const name of ['Read', 'Sign out', 'Act']) {
      await page.goto(url);
      const answered = page.waitForResponse((response) => response.request().isNavigationRequest());
      await page.getByText(name).click();
      expect((await answered).status(), name).toBe(403);
      await page.waitForURL(`${instance.url}/**`);
    }
    await page.goto(url);
    const refused = page.waitForEvent('console', (message) => message.text().includes('frame-ancestors'));
    await page.evaluate(
      (src) => document.body.append(Object.assign(document.createElement('iframe'), { src })),
      instance.url,
    );
    await refused;
  } finally {
    other.close().closeAllConnections();
  }
});
