import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { judgeAddress, parseRange } from '@/lib/platform/network/address-guard';
import { createNetwork } from '@/lib/platform/network/create-network';
import { sharingLookups } from '@/lib/platform/network/guarded-socket';
import { bypassesProxy } from '@/lib/platform/network/proxy-bypass';
import type { Resolver } from '@/lib/platform/network/types';
import { startReceiver } from '../support/receiver';

const allowedNetworks = [parseRange('127.0.0.1/32')!];

function network(resolver: Resolver = async () => [], proxy?: { url: string; bypass: string[] }) {
  const door = createNetwork({ allowedNetworks, proxy }, resolver);
  onTestFinished(() => door.close());
  return door;
}

async function serve(handler?: http.RequestListener) {
  const server = http.createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

test('callers share the lookup of a name while it hangs, and no answer is kept', async () => {
  const lookups: { host: string; fail(error: Error): void }[] = [];
  const resolve = sharingLookups((host) => new Promise((_, fail) => lookups.push({ host, fail })));
  const waiting = Promise.allSettled(['dead.test', 'dead.test', 'other.test'].map(resolve));
  for (const { fail } of lookups) fail(new Error('EAI_AGAIN'));
  expect((await waiting).map(({ status }) => status)).toEqual(Array(3).fill('rejected'));
  void resolve('dead.test');
  expect(lookups.map(({ host }) => host)).toEqual(['dead.test', 'other.test', 'dead.test']);
});

test.each([
  ...[
    '0.0.0.0',
    '10.1.2.3',
    '100.64.0.1',
    '127.0.0.2',
    '169.254.169.254',
    '172.16.0.1',
    '192.168.1.1',
    '224.0.0.1',
  ],
  ...['::', '::1', 'fe80::1', 'fd00::1', '::10.0.0.1', '2002:a00:1::', '64:ff9b::a00:1', 'not an address'],
])('the guard refuses %s', (address) => {
  expect(judgeAddress(address, allowedNetworks)).toBe('refused');
});

test('the guard passes public and allowed addresses', () => {
  expect(['8.8.8.8', '2606:4700::1', '127.0.0.1'].map((ip) => judgeAddress(ip, allowedNetworks))).toEqual([
    'public',
    'public',
    'allowed',
  ]);
});

test('an IPv4 address is judged alike however IPv6 wraps it', () => {
  fc.assert(
    fc.property(fc.ipV4(), fc.constantFrom('::ffff:', '0:0:0:0:0:FFFF:', '64:ff9b::'), (ip, prefix) => {
      expect(judgeAddress(prefix + ip, allowedNetworks)).toBe(judgeAddress(ip, allowedNetworks));
    }),
    { seed: 3, numRuns: 500 },
  );
});

test('a listener outside the allowed range is never reached, by address or by name', async () => {
  const outside = await startReceiver('127.0.0.2');
  const door = network(async () => ['127.0.0.2']);
  for (const url of [outside.url, `http://alias.test:${outside.port}/`]) {
    await expect(door.http({ method: 'POST', url })).rejects.toMatchObject({
      fault: 'blocked',
      detail: '127.0.0.2',
    });
  }
  expect(outside.hits).toEqual([]);
});

test('a name is resolved once, and the checked address is the one connected to', async () => {
  const inside = await startReceiver();
  const answers = [['127.0.0.2', '127.0.0.1'], ['127.0.0.2']];
  const reply = await network(async () => answers.shift()!).http({
    method: 'GET',
    url: `http://alias.test:${inside.port}/`,
  });
  expect([reply.status, answers.length, inside.hits[0].headers.host]).toEqual([
    200,
    1,
    `alias.test:${inside.port}`,
  ]);
});

test('a redirect is answered, not followed', async () => {
  const [first, second] = [await startReceiver(), await startReceiver()];
  first.reply = () => [307, '', { location: second.url }];
  expect((await network().http({ method: 'POST', url: first.url })).status).toBe(307);
  expect(second.hits).toEqual([]);
});

test('silence is a timeout, and an endless reply is cut off', async () => {
  const silent = await serve(() => undefined);
  await expect(network().http({ method: 'GET', url: silent.url, timeoutMs: 50 })).rejects.toMatchObject({
    fault: 'timeout',
  });

  const endless = await serve((_request, response) => {
    const pour = () => response.write('x'.repeat(20_000));
    response.on('drain', pour);
    while (pour());
  });
  expect((await network().http({ method: 'GET', url: endless.url, maxReplyBytes: 1000 })).text).toHaveLength(
    1000,
  );
});

test('https goes through the proxy, whose refusal is blamed on it, and the guard still applies', async () => {
  const proxy = await serve();
  const asked: string[] = [];
  proxy.server.on('connect', (request, socket) => {
    asked.push(request.url!);
    socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
  });
  const door = network(undefined, { url: proxy.url, bypass: [] });
  await expect(door.http({ method: 'GET', url: 'https://only-the-proxy-knows.test/' })).rejects.toMatchObject(
    { fault: 'proxy' },
  );
  await expect(door.http({ method: 'GET', url: 'https://127.0.0.2:9/' })).rejects.toMatchObject({
    fault: 'blocked',
  });
  expect(asked).toEqual(['only-the-proxy-knows.test:443']);
});

test.each([
  ['*', 'a.test', true],
  ['.corp.test', 'chat.corp.test', true],
  ['corp.test', 'notcorp.test', false],
  ['Corp.test:8443', 'corp.test', false],
  ['corp.test:443', 'corp.test', true],
  ['127.0.0.0/8', '127.1.2.3', true],
])('NO_PROXY=%s for %s is %s', (entry, host, expected) => {
  expect(bypassesProxy([entry], host, 443)).toBe(expected);
});
