import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { judgeAddress, parseRange } from '@/lib/platform/network/address-guard';
import { createNetwork } from '@/lib/platform/network/create-network';
import type { Resolver } from '@/lib/platform/network/types';
import { startReceiver } from '../support/receiver';

function network(resolver: Resolver) {
  const door = createNetwork({ allowedNetworks: [parseRange('127.0.0.1')!], proxy: undefined }, resolver);
  onTestFinished(() => door.close());
  return door;
}

const byte = fc.nat(255);
const privateAddress = fc
  .tuple(fc.constantFrom([0, 0], [10, 9], [100, 64], [127, 0], [169, 254], [172, 31], [192, 168]), byte, byte)
  .map((parts) => Buffer.from(parts.flat()));
const groups = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex').replace(/^.{4}/, '$&:');

test('no IPv6 spelling of a private IPv4 address passes', () => {
  fc.assert(
    fc.property(privateAddress, (bytes) => {
      const spellings = [bytes.join('.'), groups(bytes)].flatMap((tail) =>
        // Mapped, compatible, translated, NAT64 and local NAT64.
        ['::ffff:', '::', '::ffff:0:', '64:ff9b::', '64:ff9b:1::'].map((prefix) => prefix + tail),
      );
      const sixToFour = `2002:${groups(bytes)}::1`;
      const teredo = `2001:0:808:808:0:0:${groups(bytes.map((part) => ~part))}`;
      const passed = [...spellings, sixToFour, teredo].filter((ip) => judgeAddress(ip, []) !== 'refused');
      expect(passed).toEqual([]);
    }),
    { seed: 8, numRuns: 300 },
  );
});

test('a listener outside the allowed range is not reached, however its address is spelt', async () => {
  const outside = await startReceiver('127.0.0.2');
  // The system's resolver reads numbers as addresses too.
  const door = network(async (host) => [new URL(`http://${host}`).hostname]);
  const numbers = ['2130706434', '0x7f000002', '0177.0.0.2', '0x7f.2', '127.2', '127.0.0.2.'];
  for (const host of [...numbers, '[::ffff:127.0.0.2]', '[::ffff:7f00:2]']) {
    const blocked = { fault: 'blocked' };
    await expect(door.http({ method: 'GET', url: `http://${host}:${outside.port}/` })).rejects.toMatchObject(
      blocked,
    );
    await expect(door.tcp(host, outside.port)).rejects.toMatchObject(blocked);
  }
  expect(outside.hits).toEqual([]);
});

test('a name that is rebound after a first request is checked again', async () => {
  const [inside, outside] = [await startReceiver(), await startReceiver('127.0.0.2')];
  let address = '127.0.0.1';
  const door = network(async () => [address]);
  const get = (port: number) => door.http({ method: 'GET', url: `http://rebound.test:${port}/` });
  expect((await get(inside.port)).status).toBe(200);

  for (address of ['127.0.0.2', '::ffff:127.0.0.2']) {
    await expect(get(outside.port)).rejects.toMatchObject({ fault: 'blocked' });
    await expect(door.tcp('rebound.test', outside.port)).rejects.toMatchObject({ fault: 'blocked' });
  }
  expect(outside.hits).toEqual([]);
});
