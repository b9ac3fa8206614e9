import { spawnSync } from 'node:child_process';
import { createServer } from 'node:net';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { judgePing } from '@/lib/monitors/kinds/ping';
import { formatEndpoint, parseEndpoint } from '@/lib/platform/network/endpoint';
import { roundTripsIn } from '@/lib/platform/network/probes/ping';
import { BLOCKED, BRIEFLY, createChecker, faultsIn, GUARDED, settingsOf } from './checker';
import { listen, startUdpServer } from './servers';

describe('a host', () => {
  test.each([
    [' DB.Example.com ', 'db.example.com', 22],
    ['db.example.com:5432', 'db.example.com', 5432],
    ['postgres://db.example.com:5432/shop', 'db.example.com', 5432],
    ['bücher.example', 'xn--bcher-kva.example', 22],
    ['[2001:DB8::1]:80', '2001:db8::1', 80],
    ['2001:db8::1', '2001:db8::1', 22],
  ])('may be typed as %j', (typed, host, port) => {
    expect(settingsOf('tcp', { host: typed, port: '22' })).toMatchObject({ host, port });
  });

  test.each(['two words', '-f', 'root@db.example.com', 'db.example.com:70000', 'db.example.com:http'])(
    'is not %j',
    (host) =>
      expect(faultsIn('ping', { host })).toEqual([expect.stringContaining('host: Must be a host name')]),
  );

  test('reads back as it is written, with its port', () => {
    const host = fc.oneof(fc.domain(), fc.ipV4(), fc.ipV6());
    const property = fc.property(host, fc.integer({ min: 1, max: 65_535 }), (typed, port) => {
      const endpoint = parseEndpoint(formatEndpoint({ host: typed, port }));
      fc.pre(endpoint !== undefined);
      expect(endpoint.port).toBe(port);
      expect(parseEndpoint(formatEndpoint({ ...endpoint, port }))).toEqual(endpoint);
    });
    fc.assert(property, { seed: 8 });
  });
});

describe('a TCP port', () => {
  test('is healthy while it takes connections', async () => {
    const [{ host, port, close }, { says }] = [await listen(createServer()), createChecker('tcp')];
    expect(await says({ host, port })).toBe(`ok: ${host}:${port} took the connection.`);
    await close();
    expect(await says({ host, port })).toBe(`critical: ${host}:${port} refused the connection.`);
  });

  test('can be held to a greeting, which may come in pieces', async () => {
    const server = createServer((socket) => socket.write('SSH-', () => socket.end('2.0-OpenSSH\r\n')));
    const [{ host, port }, { says }] = [await listen(server), createChecker('tcp')];
    expect(await says({ host, port, greeting: 'SSH-2.0' })).toMatch(/^ok/);
    expect(await says({ host, port, greeting: '220 ' })).toBe(
      `critical: ${host}:${port} took the connection, but did not greet with “220”.`,
    );
  });
});

describe('a UDP port', () => {
  test('is sent the payload, as text or hexadecimal, and its reply is read', async () => {
    const { host, port, heard } = await startUdpServer((datagram) => `pong ${datagram.length}`);
    const { says } = createChecker('udp');
    const answered = `${host}:${port} answered with 6 bytes`;
    expect(await says({ host, port, payload: 'ping\\r\\n', expectedReply: 'pong' })).toBe(`ok: ${answered}.`);
    expect(await says({ host, port, encoding: 'hex', payload: '0x1B 00:ff', expectedReply: 'dead' })).toBe(
      `critical: ${answered}, without “dead”.`,
    );
    expect(await says({ host, port })).toMatch(/^ok/);
    expect([...new Set(heard.map((each) => each.toString('hex')))]).toEqual(['70696e670d0a', '1b00ff', '']);
    expect(faultsIn('udp', { host, port, encoding: 'hex', payload: 'abc' })).toEqual([
      'payload: Must be pairs of hexadecimal digits, such as 1b 00 ff',
    ]);
  });

  test('is asked three times, since one lost datagram is no outage', async () => {
    const { host, port, heard } = await startUdpServer(() => undefined);
    await createChecker('udp').check({ host, port, payload: 'ping' }, BRIEFLY);
    await expect.poll(() => heard.length, { timeout: 30_000 }).toBe(3);
  });

  test('may be silent if no reply is needed, but never closed', async () => {
    const [{ host, port, close }, { says }] = [await startUdpServer(() => undefined), createChecker('udp')];
    const [quiet, target] = [{ host, port, needsReply: false }, `${host}:${port}`];
    expect(await says({ host, port }, BRIEFLY)).toBe(`critical: ${target} did not answer in time (0.1 s).`);
    expect(await says(quiet, BRIEFLY)).toBe(`ok: ${target} did not refuse the datagram.`);
    await close();
    expect(await says(quiet)).toBe(`critical: ${target} refused the connection.`);
  });
});

describe('ping', () => {
  const canPing = spawnSync('ping', ['-c', '1', '127.0.0.1']).status === 0;

  test.skipIf(!canPing)('reaches this machine by name', async () => {
    expect(await createChecker('ping').check({ host: 'here.test', packets: 2 })).toEqual({
      status: 'ok',
      summary: 'here.test answered 2 of 2 pings.',
      latencyMs: expect.any(Number),
    });
  });

  test('says so when the server has no program for it', async () => {
    vi.stubEnv('PATH', import.meta.dirname);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await createChecker('ping').says({ host: '127.0.0.1' })).toContain(
      'critical: Tocsin’s server has no ping program. Install it',
    );
  });

  test('counts echo replies, and neither duplicates nor a router’s errors', () => {
    const output = [
      '64 bytes from 192.0.2.1: icmp_seq=1 ttl=64 time=10.4 ms',
      '64 bytes from 192.0.2.1: icmp_seq=1 ttl=64 time=11.0 ms (DUP!)',
      'From 192.0.2.254 icmp_seq=2 Destination Host Unreachable',
      'Reply from 192.0.2.1: bytes=32 time<1ms TTL=128',
      '3 packets transmitted, 1 received, 66% packet loss, time 2003ms',
    ];
    expect(roundTripsIn(output.join('\r\n'))).toEqual([10.4, 1]);
  });

  test('warns from half the packets lost, and is critical with all', () => {
    const judged = (times: number[]) => judgePing(settingsOf('ping', { host: 'a.test', packets: 4 }), times);
    expect(judged([1, 2, 6])).toMatchObject({ status: 'ok', latencyMs: 3 });
    expect(judged([1, 3])).toMatchObject({ status: 'warning', summary: 'a.test answered 2 of 4 pings.' });
    expect(judged([])).toEqual({ status: 'critical', summary: 'a.test answered none of 4 pings.' });
  });
});

test('no kind reaches an address that the guard refuses', async () => {
  const [stream, datagrams] = [await listen(createServer()), await startUdpServer(() => 'pong')];
  const host = 'inside.test';
  const configs = {
    tcp: { host, port: stream.port },
    tls: { host, port: stream.port },
    udp: { host, port: datagrams.port },
    dns: { name: 'www.example.com', server: host, port: datagrams.port },
    ping: { host },
    domain: { domain: 'example.com', rdapUrl: `http://${host}:${stream.port}` },
  };
  for (const [kind, config] of Object.entries(configs))
    expect(await createChecker(kind, GUARDED).says(config), kind).toContain(
      `${host} leads to 127.0.0.1, ${BLOCKED}`,
    );
  expect([stream.sockets, datagrams.heard]).toEqual([[], []]);
});
