import { expect, test } from 'vitest';
import { BRIEFLY, createChecker, faultsIn } from './checker';
import { startNameServer, startUdpServer, type Zone } from './servers';

const name = 'example.com';

const ZONE: Zone = {
  [name]: {
    A: ['192.0.2.2', '192.0.2.1'],
    AAAA: ['2001:db8::1'],
    MX: [{ preference: 10, exchange: 'Mail.example.com' }],
    NS: ['ns1.example.com'],
    TXT: [['v=DMARC1; p=none, ', 'Case=Kept'], ['other']],
    CAA: [{ flags: 0, tag: 'issue', value: 'ca.example.net' }],
    SOA: [{ mname: 'ns1.example.com', rname: 'hostmaster.example.com', serial: 2027011501 }],
  },
  'www.example.com': { CNAME: [name] },
  '_sip._tcp.example.com': { SRV: [{ priority: 1, weight: 5, port: 5060, target: 'sip.example.com' }] },
  '1.2.0.192.in-addr.arpa': { PTR: [name] },
  [`1.${'0.'.repeat(23)}8.b.d.0.1.0.0.2.ip6.arpa`]: { PTR: [name] },
  'broken.example.com': 'SERVFAIL',
  'example.net': 'REFUSED',
};

test.each([
  ['a', name, '192.0.2.1, 192.0.2.2'],
  ['AAAA', name, '2001:0DB8:0:0:0:0:0:1'],
  ['MX', name, '10 mail.example.com.'],
  ['MX', name, 'MAIL.example.com'],
  ['NS', name, 'ns1.example.com.'],
  ['TXT', name, '"v=DMARC1; p=none, " "Case=Kept"\r\nother'],
  ['CAA', name, '0 issue "ca.example.net"'],
  ['SOA', name, 'ns1.example.com. hostmaster.example.com. 2027011501'],
  ['SOA', name, 'ns1.example.com. hostmaster.example.com. 2027011501 0 0 0 0'],
  ['CNAME', 'WWW.example.com.', 'example.com.'],
  ['SRV', '_sip._tcp.example.com', '1 5 5060 sip.example.com.'],
  ['PTR', '192.0.2.1', name],
  ['PTR', '2001:db8::1', name],
])('%s of %s is expected as people copy it: %j', async (recordType, asked, expected) => {
  const { at } = await startNameServer(ZONE);
  const config = { ...at, name: asked, recordType, expected, match: 'exact' };
  expect(await createChecker('dns').says(config)).toMatch(/^ok: /);
});

test('records that are missing or not expected are named', async () => {
  const [{ at }, { says }] = [await startNameServer(ZONE), createChecker('dns')];
  const found = 'example.com has A 192.0.2.1, 192.0.2.2.';
  expect(await says({ ...at, name })).toBe(`ok: ${found}`);
  expect(await says({ ...at, name, expected: ['192.0.2.1'] })).toBe(`ok: ${found}`);
  expect(await says({ ...at, name, expected: '192.0.2.9' })).toBe(`critical: ${found} Missing: 192.0.2.9.`);
  expect(await says({ ...at, name, expected: '192.0.2.1', match: 'exact' })).toBe(
    `critical: ${found} Not expected: 192.0.2.2.`,
  );
});

test('a change is told once, and neither a new order nor an outage is one', async () => {
  const zone: Zone = {};
  const [{ at }, { check }] = [await startNameServer(zone), createChecker('dns')];
  const noticeOf = async (entry: Zone[string]) => {
    zone[name] = entry;
    return (await check({ ...at, name, match: 'unchanged' })).notice;
  };
  expect(await noticeOf({ A: ['192.0.2.1', '192.0.2.2'] })).toBeUndefined();
  expect(await noticeOf('SERVFAIL')).toBeUndefined();
  expect(await noticeOf({ A: ['192.0.2.2', '192.0.2.1'] })).toBeUndefined();
  expect(await noticeOf({ A: ['192.0.2.1', '192.0.2.3'] })).toEqual({
    type: 'monitor.dns.changed',
    title: 'The A records of example.com changed',
    message: 'Added: 192.0.2.3\nRemoved: 192.0.2.2',
    severity: 'warning',
  });
  expect(await noticeOf({ A: ['192.0.2.1', '192.0.2.3'] })).toBeUndefined();
});

test.each([
  [{ name: 'gone.example.com' }, 'The name gone.example.com does not exist (NXDOMAIN).'],
  [{ name, recordType: 'SRV' }, 'example.com has no SRV record.'],
  [{ name: 'broken.example.com' }, 'The name server could not resolve broken.example.com (SERVFAIL).'],
  [{ name: 'example.net' }, 'The name server refused to answer for example.net (REFUSED).'],
])('%j fails with its cause', async (config, cause) => {
  const { at } = await startNameServer(ZONE);
  expect(await createChecker('dns').says({ ...at, ...config })).toBe(`critical: ${cause}`);
});

test('a name server that is silent or gone is named', async () => {
  const [{ host, port, close }, { says }] = [await startUdpServer(() => undefined), createChecker('dns')];
  const server = `${host}:${port}`;
  expect(await says({ name, server }, BRIEFLY)).toBe(`critical: ${server} did not answer in time (0.1 s).`);
  await close();
  expect(await says({ name, server })).toBe(`critical: ${server} refused the connection.`);
});

test.each([
  [{ name, match: 'exact' }, 'expected: Required'],
  [
    { name, expected: 'www.example.com' },
    'expected: www.example.com is not an address that an A record can hold',
  ],
  [{ name: '192.0.2.1' }, 'name: An address has only a PTR record'],
  [{ name, port: 5353 }, 'port: Name the server that has this port'],
])('%j is refused', (config, fault) => expect(faultsIn('dns', config)).toEqual([fault]));
