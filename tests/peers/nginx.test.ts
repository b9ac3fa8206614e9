import { chromium, expect as expectOnPage, type Page } from '@playwright/test';
import twilioSdk from 'twilio';
import { Agent, fetch } from 'undici';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '@/bin/ports';
import { startTwilio } from '../mail/payloads';
import { chromiumLaunchOptions } from '../support/browser';
import { startIdentityProvider } from '../support/identity-provider';
import { startInstance } from '../support/instance';
import { startMailServer } from '../support/mail-server';
import { startNginx } from './nginx-server';

const HOST = 'tocsin.example.com';
const ADMIN = { email: 'admin@example.com', password: 'a long test password' };
const PATIENT = { timeout: 20_000 };
const see = expectOnPage.configure(PATIENT);

async function openBrowser(base: string) {
  const { executablePath, args = [] } = await chromiumLaunchOptions();
  const browser = await chromium.launch({
    executablePath,
    args: args.map((flag) => flag.replace('MAP *', `MAP ${HOST} 127.0.0.1, MAP *`)),
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`${message.text()} (${message.location().url})`);
  });
  page.on('request', (request) => {
    if (!`${request.url().split('?')[0]}/`.startsWith(`${base}/`)) faults.push(`Asked for ${request.url()}`);
  });
  return { page, faults };
}

async function behindNginx(basePath: string) {
  const [port, mail, phone] = [await freePort(), await startMailServer(), await startTwilio()];
  onTestFinished(async () => void (await Promise.all([mail.close(), phone.close()])));
  const base = `https://${HOST}:${port}${basePath}`;
  const instance = await startInstance({
    admin: ADMIN,
    env: { ...phone.env, TOCSIN_URL: base, TOCSIN_TRUSTED_PROXIES: '127.0.0.1' },
  });
  onTestFinished(instance.stop);
  const ca = await startNginx(port, instance.url, basePath !== '');

  // From another loopback address than the proxy's, as a client on another machine would be.
  const dispatcher = new Agent({ localAddress: '127.0.0.2', connect: { ca } });
  onTestFinished(() => dispatcher.destroy());
  const call = (url: string, options = {}) =>
    fetch(url.replace(HOST, '127.0.0.1'), { dispatcher, redirect: 'manual', ...options });
  async function api(route: string, body?: object, method = body ? 'POST' : 'GET'): Promise<any> {
    const headers = { 'x-api-key': instance.apiKey, 'x-forwarded-for': '203.0.113.9' };
    const options = { method, headers, body: JSON.stringify(body) };
    const response = await call(`${base}/api/v1${route}`, options);
    const answer = await response.json();
    expect(response.ok, JSON.stringify(answer)).toBe(true);
    return answer;
  }
  return { base, mail, phone, call, api, ...(await openBrowser(base)) };
}

async function signIn(page: Page) {
  await page.getByLabel('Email').fill(ADMIN.email);
  await page.getByLabel('Password', { exact: true }).fill(ADMIN.password);
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
}

test.each(['', '/ops'])('the console and its links work behind nginx at “%s/”', async (basePath) => {
  const { base, mail, phone, call, api, page, faults } = await behindNginx(basePath);
  const config = { ...mail.account, from: 'alerts@example.com' };
  await api('/channels', { name: 'Mail', kind: 'email', filter: null, config });
  await api('/channels', { name: 'Phone', kind: 'sms', config: phone.config });
  const contactMethods = [{ kind: 'email', address: 'primary@example.com' }];
  const { id } = await api('/recipients', { name: 'Primary', contactMethods });
  const steps = [{ targets: [{ type: 'recipient', id }], waitSeconds: 3600 }];
  await api('/escalation-policies', { name: 'On call', steps });
  const fire = (title: string) => api('/events', { title, status: 'firing', dedupKey: title });
  await fire('Disk full');

  // An incident's address leads through sign-in and back, and survives a reload.
  await page.goto(`${base}/incidents/1`);
  await see(page).toHaveURL(`${base}/sign-in?next=%2Fincidents%2F1`);
  await signIn(page);
  await see(page).toHaveURL(`${base}/incidents/1`);
  const answer = await page.reload();
  await see(page.getByRole('heading', { name: 'Disk full' })).toBeVisible();
  expect(answer?.headers()['strict-transport-security']).toBe('max-age=31536000');
  expect((await page.context().cookies()).find(({ name }) => name.endsWith('session'))).toMatchObject({
    path: basePath || '/',
    secure: true,
    httpOnly: true,
  });

  // Server actions, the router, filters in the address and live updates.
  await page.getByRole('button', { name: 'Acknowledge' }).click();
  await expect.poll(async () => (await api('/incidents')).data[0].status, PATIENT).toBe('acknowledged');
  const link = page.getByRole('navigation').getByRole('link', { name: 'Incidents' }).first();
  await link.click();
  await see(page).toHaveURL(`${base}/incidents`);
  await see(link).toHaveAttribute('aria-current', 'page');
  await see(page.getByRole('link', { name: 'Disk full' })).toBeVisible();
  await see(page.getByText('Live', { exact: true }).first()).toBeVisible();
  await fire('Queue stuck');
  await see(page.getByRole('link', { name: 'Queue stuck' })).toBeVisible();
  await page.getByRole('searchbox').fill('queue');
  await see(page).toHaveURL(`${base}/incidents?q=queue`);
  await page.getByRole('navigation').getByRole('link', { name: 'Overview' }).click();
  await see(page.getByRole('heading', { name: 'Overview' })).toBeVisible();

  // The link in a page.
  const paged = () => mail.received.find(({ mail }) => mail.subject.includes('Queue stuck'))?.mail.text;
  await expect.poll(paged, PATIENT).toContain(`${base}/incidents/`);
  await page.goto(/Acknowledge: (\S+)/.exec(paged())![1]);
  await page.getByRole('button', { name: 'Acknowledge' }).click();
  await see(page.getByText('You have acknowledged incident #2')).toBeVisible();
  await page.getByRole('link', { name: 'Open in the console' }).click();
  await see(page.getByRole('heading', { name: 'Queue stuck' })).toBeVisible();
  expect(faults).toEqual([]);

  // Twilio signs the public address, which is not the one that arrives.
  await expect.poll(() => phone.twilio.queued.length, PATIENT).toBeGreaterThan(0);
  const [{ StatusCallback, sid, To }] = phone.twilio.queued;
  const fields = { MessageSid: sid, MessageStatus: 'delivered', To };
  const signature = twilioSdk.getExpectedTwilioSignature(
    phone.twilio.account.authToken,
    StatusCallback,
    fields,
  );
  const report = {
    method: 'POST',
    headers: { 'x-twilio-signature': signature },
    body: new URLSearchParams(fields),
  };
  expect(StatusCallback).toContain(`${base}/api/callbacks/twilio/`);
  expect((await call(StatusCallback, report)).status).toBe(204);

  const returned = await call(`${base}/api/callbacks/oauth?code=1`);
  expect(returned.headers.get('location')).toBe(`${base}/sign-in?next=%2Fapi%2Fcallbacks%2Foauth%3Fcode%3D1`);
  const source = await api('/sources', { name: 'Scripts', kind: 'auto' });
  const large = JSON.stringify({ title: 'Large', body: 'x'.repeat(2_000_000) });
  expect((await call(source.url, { method: 'POST', body: large })).status).toBe(202);
  expect((await api('/audit-entries?action=recipient.created')).data[0].ipAddress).toBe('127.0.0.2');

  await page.getByRole('button', { name: 'Account' }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await see(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  expect((await page.context().cookies()).filter(({ name }) => name.endsWith('session'))).toEqual([]);

  // Single sign-on leaves for the provider, and comes back to the page that was asked for.
  const provider = await startIdentityProvider(`${base}/api/auth/callback/oidc`);
  onTestFinished(provider.close);
  provider.accounts.backup = { email: 'backup@example.com', email_verified: true, name: 'Backup' };
  const defaultRole = { workspaceId: (await api('/workspace')).id, role: 'viewer' };
  await api(
    '/single-sign-on',
    { ...provider.settings, allowedDomains: ['example.com'], defaultRole },
    'PATCH',
  );
  await page.goto(`${base}/incidents/1`);
  await page.getByRole('link', { name: 'Continue with single sign-on' }).click();
  await page.getByLabel('Login').fill('backup');
  await page.getByRole('button', { name: 'Continue' }).click();
  await see(page).toHaveURL(`${base}/incidents/1`);
  await see(page.getByRole('heading', { name: 'Disk full' })).toBeVisible();
});
