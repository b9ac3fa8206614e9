import { createServer, type RequestListener } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { http } from '@/lib/monitors/kinds/http';
import { isAccepted } from '@/lib/monitors/kinds/http/statuses';
import { startReceiver } from '../support/receiver';
import { issue } from './certificates';
import { BLOCKED, BRIEFLY, createChecker, faultsIn, GUARDED, settingsOf } from './checker';
import { listen } from './servers';

async function serve(listener: RequestListener) {
  const server = await listen(createServer(listener));
  return { ...server, url: `http://127.0.0.1:${server.port}/` };
}

describe('the status', () => {
  test('must be a 2xx, unless others are accepted', async () => {
    const [site, { check, says }] = [await startReceiver(), createChecker('http')];
    const { url } = site;
    expect(await check({ url })).toEqual({
      status: 'ok',
      summary: 'HTTP 200 OK.',
      latencyMs: expect.any(Number),
    });
    site.reply = () => [503];
    expect(await says({ url })).toBe('critical: HTTP 503 Service Unavailable; expected 200-299.');
    site.reply = () => [401];
    for (const acceptedStatuses of [401, [200, 401], '2xx, 4XX', ' 400 – 403 ', '200\r\n401\r\n'])
      expect(await says({ url, acceptedStatuses })).toBe('ok: HTTP 401 Unauthorized.');
  });

  test('a range takes exactly the statuses between its ends', () => {
    const status = fc.integer({ min: 100, max: 599 });
    const holds = (least: number, most: number, got: number) =>
      isAccepted(got, [`${least}-${most}`]) === (least <= got && got <= most);
    fc.assert(fc.property(status, status, status, holds), { seed: 8 });
  });
});

describe('keywords', () => {
  test('one must be there and the other must not, in any letter case', async () => {
    const [site, { says }] = [await startReceiver(), createChecker('http')];
    const config = { url: site.url, keyword: 'café OPEN', absentKeyword: 'exception' };
    site.reply = () => [200, '<h1>Cafe\u0301 open</h1>'];
    expect(await says(config)).toBe('ok: HTTP 200 OK.');
    site.reply = () => [200, 'Closed'];
    expect(await says(config)).toBe('critical: HTTP 200 OK, but the reply does not contain “café OPEN”.');
    site.reply = () => [200, 'Café open. NullPointerException'];
    expect(await says(config)).toBe('critical: HTTP 200 OK, but the reply contains “exception”.');
  });

  test.each([
    ['Latin-1', { 'content-type': 'text/html; charset=ISO-8859-1' }, Buffer.from('Größe', 'latin1')],
    ['Latin-1, as the page says', {}, Buffer.from('<meta charset="windows-1252">Größe', 'latin1')],
    ['an unknown character set', { 'content-type': 'text/html; charset=utf8mb4' }, Buffer.from('Größe')],
    ['gzip', { 'content-encoding': 'gzip' }, gzipSync('Größe')],
    ['Brotli', { 'content-encoding': 'br' }, brotliCompressSync('Größe')],
  ])('are found in a page in %s', async (_, headers, body) => {
    const { url } = await serve((_request, response) => response.writeHead(200, headers).end(body));
    expect(await createChecker('http').says({ url, keyword: 'größe' })).toBe('ok: HTTP 200 OK.');
  });

  test('are looked for in the first MiB, compressed or not', async () => {
    const page = `${' '.repeat(3 * 1024 * 1024)}Welcome`;
    const { url } = await serve(({ url: path }, response) =>
      path === '/' ? response.end(page) : response.setHeader('content-encoding', 'gzip').end(gzipSync(page)),
    );
    for (const each of [url, `${url}packed`]) {
      expect(await createChecker('http').says({ url: each, keyword: 'Welcome' })).toBe(
        'critical: HTTP 200 OK, but the reply’s first MiB does not contain “Welcome”.',
      );
    }
  });

  test('a reply that breaks off does not pass for one without the forbidden keyword', async () => {
    const { url } = await serve((_request, response) =>
      response.write('<html>', () => response.socket!.end()),
    );
    expect(await createChecker('http').says({ url, absentKeyword: 'error' })).toBe(
      'critical: HTTP 200 OK, but the reply broke off, or did not end in time.',
    );
  });
});

describe('the request', () => {
  test('has the method, body, headers and login that were given', async () => {
    const site = await startReceiver();
    const url = site.url.replace('//', '//probe:p%40ss@');
    const config = { url, method: 'post', body: '{"deep":true}', headers: { 'X-Token': 'secret' } };
    await createChecker('http').check(config);
    const authorization = `Basic ${btoa('probe:p@ss')}`;
    const headers = { authorization, 'x-token': 'secret', 'content-type': 'application/json' };
    expect(site.hits).toMatchObject([{ method: 'POST', raw: '{"deep":true}', headers }]);
    expect(settingsOf('http', config)).toMatchObject({ url: site.url, username: 'probe', password: 'p@ss' });
  });

  test('keeps its query as pasted, and out of what lists show', async () => {
    const site = await startReceiver();
    const url = `${site.url}?sig=a%2Fb&x=%7e`;
    await createChecker('http').check({ url });
    expect(site.hits[0]!.url).toBe('/hook?sig=a%2Fb&x=%7e');
    expect(http.target(settingsOf('http', { url }))).toBe(site.url);
  });

  test('opens a new connection each time', async () => {
    const [site, { check }] = [await serve((_request, response) => response.end()), createChecker('http')];
    await check({ url: site.url });
    await check({ url: site.url });
    expect(site.sockets).toHaveLength(2);
  });

  test('is a warning when it is slower than asked', async () => {
    const { url } = await serve((_request, response) => setTimeout(() => response.end(), 20));
    expect(await createChecker('http').says({ url, slowMs: 5 })).toMatch(
      /^warning: HTTP 200 OK, but it took \d+ ms, more than 5\.$/,
    );
  });
});

describe('redirects', () => {
  test('are followed, and secrets stay with their origin', async () => {
    const [site, other, { says }] = [await startReceiver(), await startReceiver(), createChecker('http')];
    site.reply = ({ url }) => [307, '', { location: url === '/hook' ? '/moved' : other.url }];
    const config = { url: site.url, method: 'POST', body: 'secret', headers: { 'x-token': 'secret' } };
    expect(await says(config)).toBe(`ok: HTTP 200 OK after a redirect to 127.0.0.1:${other.port}.`);
    expect(site.hits[1]).toMatchObject({ url: '/moved', raw: 'secret', headers: { 'x-token': 'secret' } });
    expect(JSON.stringify(other.hits)).not.toContain('secret');
    expect(await says({ url: site.url, followRedirects: false })).toBe(
      'critical: HTTP 307 Temporary Redirect; expected 200-299.',
    );
  });

  test('end with a reason when they loop or lead off the web', async () => {
    const [site, { says }] = [await startReceiver(), createChecker('http')];
    site.reply = () => [302, '', { location: '/hook' }];
    expect(await says({ url: site.url })).toContain('redirects more than 10 times, probably in a loop.');
    site.reply = () => [302, '', { location: 'shop-app://open' }];
    expect(await says({ url: site.url })).toContain('redirects to something that is not a web address.');
  });

  test('go through the address guard, as the first request does', async () => {
    const [site, hidden] = [await startReceiver(), await startReceiver('127.0.0.2')];
    site.reply = () => [302, '', { location: hidden.url }];
    expect(await createChecker('http').says({ url: site.url })).toBe(`critical: 127.0.0.2 is ${BLOCKED}`);
    expect(await createChecker('http', GUARDED).says({ url: `http://shop.test:${site.port}` })).toBe(
      `critical: shop.test leads to 127.0.0.1, ${BLOCKED}`,
    );
    expect([site.hits.length, hidden.hits.length]).toEqual([1, 0]);
  });
});

test('a site that does not answer is given its cause', async () => {
  const { says } = createChecker('http');
  const silent = await serve(() => undefined);
  const rude = await serve(({ socket }) => socket.destroy());
  const garbled = await serve(({ socket }) => socket.end('SSH-2.0-OpenSSH\r\n'));
  const at = ({ port }: { port: number }) => `127.0.0.1:${port}`;
  expect(await says({ url: silent.url }, BRIEFLY)).toBe(
    `critical: ${at(silent)} did not answer in time (0.1 s).`,
  );
  expect(await says({ url: rude.url })).toBe(
    `critical: ${at(rude)} closed the connection before it answered.`,
  );
  expect(await says({ url: garbled.url })).toContain('broke down before a valid reply came.');
  expect(await says({ url: `https://${at(rude)}` })).toContain('Does this port expect TLS?');
  expect(await says({ url: 'https://gone.invalid' })).toBe(
    'critical: The name gone.invalid could not be looked up (ENOTFOUND).',
  );
  await silent.close();
  expect(await says({ url: silent.url })).toBe(`critical: ${at(silent)} refused the connection.`);
});

test('a private certificate fails until its authority is named, or any is accepted', async () => {
  const authority = await issue('Own authority', { isAuthority: true });
  const { key, cert } = await issue('shop.test', { by: authority });
  const { port } = await listen(createSecureServer({ key, cert }, (_request, response) => response.end()));
  const [url, { says }] = [`https://shop.test:${port}`, createChecker('http')];
  expect(await says({ url })).toContain(
    `critical: The TLS certificate of shop.test:${port} is not trusted: its authority`,
  );
  const pasted = `\uFEFF  ${authority.cert.replaceAll('\n', '\r\n  ')}`;
  expect(await says({ url, caCertificate: pasted })).toBe('ok: HTTP 200 OK.');
  expect(await says({ url, acceptAnyCertificate: true })).toBe('ok: HTTP 200 OK.');
  expect(faultsIn('http', { url, caCertificate: cert + key })).toEqual([
    'caCertificate: Must be a certificate in PEM form, without its private key',
  ]);
});

test('HTTPS_PROXY carries each check in a tunnel of its own, with the same trust and the same guard', async () => {
  const authority = await issue('Own authority', { isAuthority: true });
  const { key, cert } = await issue('shop.test', { by: authority });
  const site = await listen(createSecureServer({ key, cert }, (_request, response) => response.end('Open')));
  const tunnels: unknown[] = [];
  const proxy = await listen(
    createServer().on('connect', ({ url }, client) => {
      tunnels.push(url);
      const onward = connect(site.port, site.host, () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
      client.pipe(onward.on('error', () => undefined)).pipe(client);
    }),
  );
  const env = { HTTPS_PROXY: `http://${proxy.host}:${proxy.port}` };
  const { says } = createChecker('http', env);
  const url = `https://shop.test:${site.port}`;
  const trusting = { url, caCertificate: authority.cert, keyword: 'open' };
  expect(await says(trusting)).toBe('ok: HTTP 200 OK.');
  expect(await says({ url })).toContain('is not trusted');
  expect(await createChecker('http', { ...env, ...GUARDED }).says(trusting)).toContain(BLOCKED);
  expect(await createChecker('http', { ...env, NO_PROXY: 'shop.test' }).says(trusting)).toMatch(/^ok/);
  expect(tunnels).toEqual(Array(2).fill(`shop.test:${site.port}`));
  await proxy.close();
  expect(await says(trusting)).toMatch(new RegExp(`^critical: .*proxy.*${proxy.port}`));
});

test.each([
  [{ acceptedStatuses: '200, 299-200' }, 'acceptedStatuses.1: Must be a status or a range'],
  [{ method: 'HEAD', keyword: 'ok' }, 'method: A reply to HEAD has no body'],
  [{ headers: { 'Content-Length': '1' } }, 'headers.0.name: Tocsin sets this header itself'],
  [{ timeoutSeconds: 120 }, 'timeoutSeconds: At most 50'],
  [{ timeout: 5 }, 'Unknown setting timeout (known: url,'],
])('%j is refused', (config, fault) => {
  expect(faultsIn('http', { url: 'https://example.com', ...config })).toEqual([
    expect.stringContaining(fault),
  ]);
});
