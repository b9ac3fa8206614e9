import { createServer as createPlainServer } from 'node:net';
import { createServer } from 'node:tls';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR, later } from '@/lib/platform/clock';
import { RdapStandIn } from '../support/stand-ins/rdap';
import { issue, type Issued } from './certificates';
import { BRIEFLY, createChecker, faultsIn } from './checker';
import { listen } from './servers';

describe('a TLS certificate', async () => {
  const authority = await issue('Own authority', { isAuthority: true, days: 1000 });
  const shop = await issue('shop.test', { by: authority });
  const WHAT = 'The certificate of shop.test';

  async function serve({ key, cert }: Issued) {
    const server = createServer({ key, cert });
    const { port } = await listen(server);
    return { server, config: { host: 'shop.test', port, caCertificate: authority.cert } };
  }

  test.each([
    [30 * DAY + 1, 'ok', '30 days'],
    [30 * DAY, 'warning', '30 days'],
    [7 * DAY + 1, 'warning', '7 days'],
    [7 * DAY, 'critical', '7 days'],
    [5 * HOUR, 'critical', '5 h'],
  ])('with %i ms left is %s', async (left, status, span) => {
    const [{ config }, checker] = [await serve(shop), createChecker('tls')];
    checker.now = later(shop.expiresAt, -left);
    expect(await checker.check(config)).toMatchObject({
      status,
      summary: `${WHAT} expires in ${span}, on ${shop.expiryDay}.`,
      details: 'Issued by Own authority.',
    });
  });

  test('that has expired says when', async () => {
    const old = await issue('shop.test', { by: authority, days: -2 });
    const { config } = await serve(old);
    expect(await createChecker('tls').says(config)).toBe(`critical: ${WHAT} expired on ${old.expiryDay}.`);
  });

  test('that is not trusted says why', async () => {
    const reasonFor = async (issued: Issued, more = {}) =>
      createChecker('tls').says({ ...(await serve(issued)).config, ...more });
    const untrusted = `critical: ${WHAT} is not trusted:`;
    const withChain = (leaf: Issued, above: Issued) => ({ ...leaf, cert: `${leaf.cert}\n${above.cert}` });
    const middle = await issue('Intermediate', { by: authority, isAuthority: true });
    const leaf = await issue('shop.test', { by: middle });
    const lapsed = await issue('Lapsed intermediate', { by: authority, isAuthority: true, days: -1 });

    expect(await reasonFor(await issue('shop.test'))).toBe(`${untrusted} it is self-signed.`);
    expect(await reasonFor(await issue('blog.test', { by: authority }))).toBe(
      `${untrusted} it is for blog.test.`,
    );
    expect(await reasonFor(withChain(shop, authority), { caCertificate: null })).toBe(
      `${untrusted} it comes from an unknown authority.`,
    );
    expect(await reasonFor(leaf)).toContain('the server leaves out part of the chain.');
    expect(await reasonFor(withChain(leaf, middle))).toMatch(/^ok/);
    expect(await reasonFor(withChain(await issue('shop.test', { by: lapsed }), lapsed))).toBe(
      `${untrusted} another certificate in its chain has expired.`,
    );
  });

  test('is asked for by its server name', async () => {
    const { server, config } = await serve(await issue('default.test', { by: authority }));
    server.addContext('shop.test', { key: shop.key, cert: shop.cert });
    const { says } = createChecker('tls');
    expect(await says({ ...config, host: '127.0.0.1', serverName: 'shop.test' })).toMatch(/^ok/);
    expect(await says({ ...config, host: '127.0.0.1' })).toContain('it is for default.test.');
  });

  test('that is renewed is told once, though old and new take turns', async () => {
    const renewed = await issue('shop.test', { by: authority, days: 180 });
    const [{ server, config }, { check }] = [await serve(shop), createChecker('tls')];
    const notices = [];
    for (const { key, cert } of [shop, shop, renewed, shop, renewed]) {
      server.setSecureContext({ key, cert });
      notices.push((await check(config)).notice);
    }
    const notice = {
      type: 'monitor.tls.renewed',
      title: `${WHAT} was renewed`,
      message: `It now expires on ${renewed.expiryDay}, instead of ${shop.expiryDay}.`,
      severity: 'info',
    };
    expect(notices).toEqual([undefined, undefined, notice, undefined, undefined]);
  });

  test('cannot be had from a port that is silent or speaks something else', async () => {
    const { says } = createChecker('tls');
    const { host, port } = await listen(createPlainServer());
    expect(await says({ host, port }, BRIEFLY)).toBe(
      `critical: ${host}:${port} did not answer in time (0.1 s).`,
    );
    const mail = await listen(createPlainServer((socket) => socket.write('220 mail.example.com ESMTP\r\n')));
    expect(await says({ host, port: mail.port })).toContain('Does this port expect TLS?');
  });

  test('is not critical before it warns', () => {
    expect(faultsIn('tls', { host: 'example.com', warningDays: 5 })).toEqual([
      'criticalDays: At most the warning’s 5 days',
    ]);
  });
});

describe('a domain', () => {
  const domain = 'example.com';

  async function setUp(expiresAt: string | null = '2027-08-13T04:00:00Z') {
    const rdap = await new RdapStandIn().start();
    onTestFinished(() => rdap.close());
    rdap.domains.set(domain, { expiresAt: expiresAt ?? undefined });
    const checker = createChecker('domain', { TOCSIN_BASE_URL_RDAP_BOOTSTRAP: rdap.url });
    checker.now = new Date('2027-01-15T04:00:00Z');
    return { rdap, checker };
  }

  test('warns at 30 days and is critical at 7, and its renewal is told once', async () => {
    const { rdap, checker } = await setUp();
    const on = (day: string) => {
      checker.now = new Date(`2027-${day}T04:00:00Z`);
      return checker.says({ domain });
    };
    expect(await on('07-13')).toBe('ok: example.com expires in 31 days, on 2027-08-13.');
    expect(await on('07-14')).toMatch(/^warning/);
    expect(await on('08-06')).toMatch(/^critical/);
    expect(await on('08-14')).toBe('critical: example.com expired on 2027-08-13.');
    rdap.domains.set(domain, { expiresAt: '2028-08-13T04:00:00Z' });
    expect(await checker.check({ domain })).toMatchObject({
      status: 'ok',
      notice: {
        type: 'monitor.domain.renewed',
        message: 'It now expires on 2028-08-13, instead of 2027-08-13.',
      },
    });
    expect((await checker.check({ domain })).notice).toBeUndefined();
  });

  test('is looked up as it is registered, with one reading of IANA’s list a day', async () => {
    const { rdap, checker } = await setUp();
    for (const typed of ['https://WWW.Example.com/shop', 'shop.example.co.uk.', 'bücher.com'])
      await checker.check({ domain: typed });
    checker.now = later(checker.now, DAY);
    await checker.check({ domain });
    expect(rdap.calls.map(({ url }) => url.pathname.split('/').at(-1))).toEqual([
      ...['dns.json', 'example.com', 'example.co.uk', 'xn--bcher-kva.com'],
      ...['dns.json', 'example.com'],
    ]);
  });

  test('that is unregistered, on hold or without a date says so', async () => {
    const { rdap, checker } = await setUp(null);
    expect(await checker.says({ domain })).toBe(
      'warning: The registry of example.com publishes no expiry date.',
    );
    rdap.domains.set(domain, { expiresAt: '2028-08-13T04:00:00Z', status: ['Client Hold'] });
    expect(await checker.says({ domain })).toBe(
      'critical: example.com is out of service: its registry says “client hold”.',
    );
    rdap.domains.clear();
    expect(await checker.says({ domain })).toBe('critical: example.com is not registered.');
    rdap.failNext('domain', { status: 503 });
    expect(await checker.says({ domain })).toMatch(/^critical: example.com is not registered. .* HTTP 503/);
  });

  test('whose registry throttles is judged by its last answer, for three days', async () => {
    const { rdap, checker } = await setUp();
    const throttled = () => {
      rdap.failNext('domain', { status: 429, headers: { 'retry-after': '3600' } });
      return checker.says({ domain });
    };
    expect(await throttled()).toMatch(
      /^warning: The expiry of example.com is unknown. .* answered with HTTP 429\.$/,
    );
    await checker.check({ domain });
    checker.now = later(checker.now, 3 * DAY);
    expect(await throttled()).toMatch(/^ok: example.com expires in 207 days.* That was read on 2027-01-15\./);
    checker.now = later(checker.now, HOUR);
    expect(await throttled()).toMatch(/^warning/);
  });

  test('whose registry is not listed needs it named', async () => {
    const { rdap, checker } = await setUp();
    rdap.domains.set('example.de', { expiresAt: '2028-01-15T05:00:00+01:00' });
    expect(await checker.says({ domain: 'example.de' })).toContain('No RDAP server is listed for .de.');
    expect(await checker.says({ domain: 'example.de', rdapUrl: `${rdap.url}/registry/` })).toBe(
      'ok: example.de expires in 365 days, on 2028-01-15.',
    );
  });

  test('is not stuck with a list that could not be read', async () => {
    const { rdap, checker } = await setUp();
    rdap.failNext('dns.json', { status: 200, body: '<h1>Sign in to this network</h1>' });
    expect(await checker.says({ domain })).toContain('answered with something that is not RDAP.');
    expect(await checker.says({ domain })).toMatch(/^ok/);
  });
});
