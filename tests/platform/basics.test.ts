import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Batcher } from '@/lib/platform/batcher';
import { decodeText } from '@/lib/platform/decode-text';
import { isId, newId } from '@/lib/platform/ids';
import { createSecrets } from '@/lib/platform/secrets';
import { readSettings } from '@/lib/platform/settings';
import { cutText, describeDuration, shortenToBytes } from '@/lib/platform/text';

test('ids rise in the order of their making, and each ends in randomness of its own', () => {
  const ids = Array.from({ length: 2000 }, newId);
  expect(ids.every(isId)).toBe(true);
  expect(ids.toSorted()).toEqual(ids);
  expect(new Set(ids.map((id) => id.slice(-10))).size).toBeGreaterThan(1990);
});

test('a sealed value opens only under its own key and owner, and not once changed', () => {
  const secrets = createSecrets('one key');
  const sealed = secrets.seal({ token: 'abc' }, 'row/1');
  expect(secrets.open(sealed, 'row/1')).toEqual({ token: 'abc' });
  expect(() => secrets.open(sealed, 'row/2')).toThrow();
  expect(() => createSecrets('another key').open(sealed, 'row/1')).toThrow();
  expect(() => secrets.open(`${sealed}AAAA`, 'row/1')).toThrow();
});

test('text is cut between characters and within its limit', () => {
  const characters = fc.array(fc.constantFrom('a', 'é', 'e\u0301', '数', '😀', '👩‍👩‍👧'), {
    maxLength: 80,
    size: 'max',
  });
  fc.assert(
    fc.property(characters, fc.integer({ min: 3, max: 200 }), (parts, limit) => {
      const prefixes = Array.from({ length: parts.length + 1 }, (_, count) => parts.slice(0, count).join(''));
      expect(cutText(parts.join(''), limit)).toBe(prefixes.findLast(({ length }) => length <= limit));
      const short = shortenToBytes(parts.join(''), limit);
      expect(Buffer.byteLength(short)).toBeLessThanOrEqual(limit);
      expect(prefixes).toContain(short.replace(/…$/, ''));
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('one broken byte costs a UTF-8 text one character', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Größe über 数'), Buffer.from([0xe6])]))).toBe(
    'Größe über 数\uFFFD',
  );
  expect(decodeText(Buffer.from('Größe über', 'latin1'))).toBe('Größe über');
});

test('durations show their two largest units', () => {
  expect([0, 90_000, 3_600_000, 90_061_000].map(describeDuration)).toEqual([
    '0 s',
    '1 min 30 s',
    '1 h',
    '1 d 1 h',
  ]);
});

test('items that arrive during a batch share the next, and a bad one fails alone', async () => {
  const batches: number[][] = [];
  const double = async (items: number[]) => {
    batches.push(items);
    if (items.includes(3)) throw new Error('three');
    return items.map((item) => item * 2);
  };
  const batcher = new Batcher(double, { capacity: 10, isItemFault: () => true });
  const results = await Promise.all([1, 2, 3, 4].map((item) => batcher.add(item).catch(() => 'failed')));
  expect(results).toEqual([2, 4, 'failed', 8]);
  expect(batches.slice(0, 2)).toEqual([[1], [2, 3, 4]]);
});

test('settings forgive stray spaces and empty values', () => {
  const settings = readSettings({
    PORT: ' 8080\r',
    REDIS_URL: '',
    TOCSIN_ALLOW_PRIVATE_NETWORKS: '10.0.0.0/8, ::1,',
  });
  expect(settings).toMatchObject({ port: 8080, publicUrl: 'http://127.0.0.1:8080', redisUrl: undefined });
  expect(settings.allowedNetworks).toHaveLength(2);
});

test.each([
  [{ PORT: 'http' }, 'PORT must be a number from 1 to 65535.'],
  [{ TOCSIN_HOST: 'localhost:3000' }, 'TOCSIN_HOST must be'],
  [{ TOCSIN_URL: 'example.com' }, 'TOCSIN_URL must be an address'],
  [{ TOCSIN_ALLOW_PRIVATE_NETWORKS: '10/8' }, 'holds "10/8"'],
  [{ TOCSIN_BOOTSTRAP_API_KEY: 'short' }, 'at least 32 characters'],
  [{ DATABASE_URL: 'postgres://localhost/tocsin' }, 'TOCSIN_SECRET_KEY is required'],
  [{ TOCSIN_ADMIN_EMAIL: 'admin@example.com' }, 'must be set together'],
])('a bad setting is named: %j', (environment, sentence) => {
  expect(() => readSettings(environment)).toThrow(sentence);
});
