import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '@/bin/ports';
import { withoutBase } from '@/bin/web/base-path';
import { behindFrontDoor } from '@/bin/web/front-door';
import { listen, REQUEST_LIMITS } from '@/bin/web/http-server';
import { refusalOf } from '@/bin/web/screen-request';
import { withFastRoutes } from '@/bin/web/with-fast-routes';
import { safeReturnPath } from '@/components/common/return-path';
import { CLIENT_HEADER, clientAddress, findClient } from '@/lib/platform/limits/client-address';
import { createLog } from '@/lib/platform/log';
import { readSettings } from '@/lib/platform/settings';

const PUBLIC_URL = 'https://example.com/ops';
const { trustedProxies } = readSettings({ TOCSIN_TRUSTED_PROXIES: '10.0.0.0/8, ::1' });

async function serve(env: Record<string, string>, page: RequestListener, limits = REQUEST_LIMITS) {
  const settings = readSettings({ ...env, PORT: String(await freePort()) });
  const routes = withFastRoutes(
    { 'GET /api/health': async ({ headers }) => new Response(clientAddress(headers)) },
    async (request, response) => page(request, response),
    createLog('test', 'silent'),
  );
  const server = await listen(settings, behindFrontDoor(settings, routes), limits);
  onTestFinished(() => server.close());
  return { port: settings.port, url: `http://127.0.0.1:${settings.port}` };
}

test.each([
  ['203.0.113.9', '198.51.100.1', '203.0.113.9'],
  ['10.0.0.1', undefined, '10.0.0.1'],
  ['::ffff:10.0.0.1', '198.51.100.1, 203.0.113.9 ,10.0.0.2', '203.0.113.9'],
  ['::1', '203.0.113.9:4711', '203.0.113.9'],
  ['10.0.0.1', '[2001:DB8:0::9]:4711', '2001:db8::9'],
  ['10.0.0.1', '198.51.100.1, unknown', '10.0.0.1'],
  [undefined, '198.51.100.1', 'unknown'],
])('from %s, forwarded for %s, the client is %s', (peer, forwardedFor, client) => {
  expect(findClient(peer, forwardedFor, trustedProxies)).toBe(client);
});

test('nothing that a client writes changes its address', () => {
  const claim = fc.oneof(
    fc.string(),
    fc.array(fc.oneof(fc.ipV4(), fc.ipV6(), fc.constant('10.0.0.7'))).map(String),
  );
  fc.assert(
    fc.property(claim, (claimed) => {
      expect(findClient('203.0.113.9', claimed, trustedProxies)).toBe('203.0.113.9');
      expect(findClient('10.0.0.1', `${claimed}, 203.0.113.9`, trustedProxies)).toBe('203.0.113.9');
    }),
    { seed: 5, numRuns: 300 },
  );
});

test.each([
  ['', '127.0.0.1'],
  ['127.0.0.1', '203.0.113.9'],
])('with trusted proxies “%s”, pages and fast routes see %s', async (trusted, client) => {
  const { url } = await serve({ TOCSIN_TRUSTED_PROXIES: trusted }, (request, response) =>
    response.end(request.headers[CLIENT_HEADER]),
  );
  const headers = { 'X-Tocsin-Client': '198.51.100.1', 'x-forwarded-for': '203.0.113.9' };
  for (const path of ['/', '/api/health']) {
    const response = await fetch(url + path, { headers });
    expect(await response.text()).toBe(client);
    expect(response.headers.get('x-frame-options')).toBe('DENY');
    expect(response.headers.get('x-content-type-options')).toBe('nosniff');
    expect(response.headers.has('strict-transport-security')).toBe(false);
  }
});

test('under https and a sub-path, redirects and cookies keep the prefix, and the port still answers', async () => {
  const { url } = await serve({ TOCSIN_URL: `${PUBLIC_URL}/` }, (request, response) => {
    response.statusCode = 307;
    response.setHeader('location', request.url!);
    response.setHeader('set-cookie', ['a=1; Path=/; HttpOnly', '__Host-b=2; Path=/']).end();
  });
  const { headers } = await fetch(`${url}/ops/incidents?q=1`, { redirect: 'manual' });
  expect(headers.get('location')).toBe('/ops/incidents?q=1');
  expect(headers.getSetCookie()).toEqual(['a=1; Path=/ops; HttpOnly', '__Host-b=2; Path=/']);
  for (const path of ['/api/health', '/ops/api/health']) {
    const response = await fetch(url + path, { redirect: 'manual' });
    expect([response.status, response.headers.get('strict-transport-security')]).toEqual([
      200,
      'max-age=31536000',
    ]);
  }
});

test('only a whole segment is the base path', () => {
  const targets = ['/ops', '/ops?a=1', '/ops/', '/ops/ops', '/opsgenie', '/'];
  expect(targets.map((target) => withoutBase('/ops', target))).toEqual([
    '/',
    '/?a=1',
    '/',
    '/ops',
    '/opsgenie',
    '/',
  ]);
});

test('no return path leaves the sub-path', () => {
  const unit = fc.constantFrom('/', '\\', '.', '..', '\t', '%2e', '%2E', '%2f', '?', 'other.example');
  fc.assert(
    fc.property(fc.string({ unit }), (asked) => {
      expect(new URL(`/ops${safeReturnPath(`/${asked}`)}`, PUBLIC_URL).href).toMatch(
        /^https:\/\/example\.com\/ops\//,
      );
    }),
    { seed: 6, numRuns: 1000 },
  );
});

test.each([
  'https://example.com/a b',
  'https://example.com//ops',
  'https://example.com/a;b',
  'https://me@example.com',
])('the public address %s is refused', (url) =>
  expect(() => readSettings({ TOCSIN_URL: url })).toThrow(/^TOCSIN_URL must/),
);

test.each([
  ['/incidents', { 'sec-fetch-site': 'same-origin' }, undefined],
  ['/incidents', { 'sec-fetch-site': 'same-site' }, 'forbidden'],
  ['/incidents', { origin: 'https://example.com', host: '127.0.0.1:3000' }, undefined],
  ['/incidents', { origin: 'http://localhost:3000', host: 'localhost:3000' }, undefined],
  ['/incidents', { origin: 'https://other.example', host: 'example.com' }, 'forbidden'],
  ['/incidents', { origin: 'null' }, 'forbidden'],
  ['/api/auth/signout', { 'sec-fetch-site': 'cross-site' }, 'forbidden'],
  ['/api/v1/../auth/signout', { 'sec-fetch-site': 'cross-site' }, 'forbidden'],
  ['/api/nothing', { 'sec-fetch-site': 'cross-site', 'next-action': '1' }, 'forbidden'],
  ['/api/v1/events', { 'sec-fetch-site': 'cross-site', 'transfer-encoding': 'chunked' }, undefined],
  ['/a/token/acknowledge', { origin: 'null' }, undefined],
  ['/api/auth/signout', { 'content-length': '70000' }, 'too-large'],
  ['/api/auth/signout', { 'transfer-encoding': 'chunked' }, 'unreadable'],
  ['/incidents', { 'content-length': '6000000' }, 'too-large'],
])('POST %s with %j is refused as: %s', (url, headers, code) => {
  expect(refusalOf({ method: 'POST', url, headers }, PUBLIC_URL)?.code).toBe(code);
});

test('huge headers get 431, and headers or a body that never end get 408', async () => {
  const impatient = {
    ...REQUEST_LIMITS,
    headersTimeout: 200,
    requestTimeout: 300,
    connectionsCheckingInterval: 20,
  };
  const page: RequestListener = (request, response) => void request.resume().on('end', () => response.end());
  const { url } = await serve({}, page);
  expect((await fetch(url, { headers: { 'x-padding': 'x'.repeat(17_000) } })).status).toBe(431);

  const { port } = await serve({}, page, impatient);
  for (const start of [
    'GET / HTTP/1.1\r\nHost: a',
    'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n1',
  ]) {
    const socket = net.connect(port, '127.0.0.1');
    await once(socket, 'connect');
    socket.write(start);
    expect(await text(socket)).toMatch(/^HTTP\/1.1 408/);
  }
});
