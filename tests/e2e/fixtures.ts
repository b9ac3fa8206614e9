import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { type Instance, startInstance } from '../support/instance';
import type { Environment } from '../support/instance-process';
import { startSharedInstance } from './shared-instance';

export { expect };
export { expectAccessible } from './accessibility';

export const ADMIN = { email: 'admin@example.com', password: 'a long test password' };
export const PHONE = { width: 390, height: 844 };

interface Receiver {
  url: string;
  /** The JSON of each request that was answered with a 200. */
  taken: any[];
  answer: [status: number, body: string];
}

interface Fixtures {
  /** `test.use({ admin: null })` starts with a set-up link instead. */
  admin: typeof ADMIN | null;
  env: Environment;
  /** A Tocsin with an empty workspace: the test's own if it sets `admin` or `env`. Relative addresses in `page.goto` lead to it. */
  instance: Instance;
  /** `page`, signed in as `ADMIN`. */
  signedIn: Page;
  /** Calls the API with an admin key, expects success and answers with the JSON. */
  api(method: string, route: string, body?: unknown): Promise<any>;
  /** A webhook destination on loopback. Assign `answer` to make it fail. */
  receiver: Receiver;
  /** Any other error in the browser's console fails the test. Push what a test provokes on purpose. */
  expectedErrors: RegExp[];
}

export const test = base.extend<Fixtures, { shared: Instance }>({
  shared: [
    async ({ browserName: _ }, use) => {
      const shared = await startSharedInstance(ADMIN);
      await use(shared.instance);
      await shared.stop();
    },
    { scope: 'worker' },
  ],
  admin: [ADMIN, { option: true }],
  env: [{}, { option: true }],

  async instance({ admin, env, shared }, use, testInfo) {
    const isUsual = admin === ADMIN && Object.keys(env).length === 0;
    const instance = isUsual ? shared : await startInstance({ admin: admin ?? undefined, env });
    await use(instance);
    if (testInfo.status !== testInfo.expectedStatus)
      await testInfo.attach('tocsin.log', { body: instance.log() });
    await instance.stop();
  },

  baseURL: ({ instance }, use) => use(instance.url),

  api: ({ instance }, use) =>
    use(async (method, route, body) => {
      const response = await instance.api(method, route, body);
      const text = await response.text();
      expect(response.ok, `${method} ${route} answered ${response.status}: ${text}`).toBe(true);
      return text ? JSON.parse(text) : undefined;
    }),

  async receiver({ instance: _startedFirst }, use) {
    const receiver: Receiver = { url: '', taken: [], answer: [200, 'ok'] };
    const server = http.createServer(async (request, response) => {
      const [sent, [status, body]] = [await readText(request), receiver.answer];
      if (status === 200) receiver.taken.push(JSON.parse(sent));
      response.writeHead(status).end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    receiver.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`;
    await use(receiver);
    server.close().closeAllConnections();
  },

  expectedErrors: [
    async ({ context, instance }, use) => {
      // The banner's poll may fall at the very moment when a session or a server ends.
      const [errors, expected]: [string[], RegExp[]] = [[], [/(status of 401|net::ERR_).*\/system\/status/]];
      context.on('weberror', (event) => errors.push(String(event.error())));
      context.on('console', (message) => {
        if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
      });
      context.on('request', (request) => {
        const url = new URL(request.url());
        const foreign = url.protocol.startsWith('http') && url.origin !== instance.url;
        if (foreign && !request.isNavigationRequest()) errors.push(`Loaded from another host: ${url}`);
      });
      await use(expected);
      expect(errors.filter((error) => !expected.some((pattern) => pattern.test(error)))).toEqual([]);
    },
    { auto: true },
  ],

  async signedIn({ page }, use) {
    await page.goto('/sign-in');
    await signIn(page);
    await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();
    await use(page);
  },
});

/** Fills in and sends the sign-in form that the page shows. */
export async function signIn(page: Page, { email, password } = ADMIN): Promise<void> {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

export function toast(page: Page, text: string | RegExp): Locator {
  return page.locator('[data-sonner-toast]').filter({ hasText: text });
}

export function row(page: Page, text: string | RegExp): Locator {
  return page.getByRole('row').filter({ hasText: text });
}

export function firing(title: string, more: object = {}): object {
  return { title, status: 'firing', dedupKey: title, ...more };
}
