import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toMappingValues } from '@/components/sources/mapping/mapping-values';
import { listsIn, pathsIn } from '@/components/sources/mapping/paths';
import { bodyText, parseText } from '@/lib/sources/body-text';
import { redactText } from '@/lib/sources/redact';

const RUNS = { seed: 5, numRuns: 300 };
const anyText = fc.string({ unit: fc.constantFrom(...'ab"\\/:=&?@ \né', 'token', '://', 'Bearer ') });

test.each([
  ['{"access_token" : "a\\"b", "n": 1}', '{"access_token" : "••••", "n": 1}'],
  ['{"dbPassword":1234}', '{"dbPassword":"••••"}'],
  ['{"Message":"{\\"apiKey\\":\\"abc\\",\\"n\\":1}"}', '{"Message":"{\\"apiKey\\":\\"••••\\",\\"n\\":1}"}'],
  ['postgres://app:hunter2@db/shop', 'postgres://app:••••@db/shop'],
  ['https://example.com/a?id=1&sig=abc&b=2', 'https://example.com/a?id=1&sig=••••&b=2'],
  ['{"secret":"cut sho', '{"secret":"••••"'],
])('%s is redacted', (text, clean) => {
  expect(redactText(text)).toBe(clean);
});

test('keys, counts and long numbers are not redacted', () => {
  const text =
    '{"dedup_key":"a","groupKey":"b","token_count":3,"id":9007199254740993,"url":"https://example.com:8443/a@b"}';
  expect(redactText(text)).toBe(text);
});

test('redacted JSON is still JSON, also within a string, so it can be replayed', () => {
  const record = fc.dictionary(anyText, fc.oneof(anyText, fc.integer(), fc.constant(null)));
  fc.assert(
    fc.property(record, (value) => {
      JSON.parse(redactText(JSON.stringify(value)));
      JSON.parse(JSON.parse(redactText(JSON.stringify({ inner: JSON.stringify(value) }))).inner);
    }),
    RUNS,
  );
});

test('any JSON comes out of a form as it went in', async () => {
  await fc.assert(
    fc.asyncProperty(fc.dictionary(fc.string(), fc.string({ unit: 'grapheme' })), async (value) => {
      const form = Buffer.from(new URLSearchParams({ payload: JSON.stringify(value) }).toString());
      expect(parseText(await bodyText(form, '')).body).toEqual(value);
    }),
    RUNS,
  );
});

test('the mapping editor offers one alert’s values, then the body’s, and guesses from their names', () => {
  const body = { site: 'Oslo', tags: ['a'], alerts: [{ id: 4, check: { name: 'Disk' }, State: 'down' }] };
  expect(listsIn(body)).toEqual(['alerts']);
  expect(pathsIn(body, 'alerts').map(({ path }) => path)).toEqual([
    'id',
    'State',
    'check.name',
    '$.site',
    '$.tags[0]',
  ]);
  expect(toMappingValues(null, body)).toMatchObject({
    alertsPath: 'alerts',
    title: '{{ check.name }}',
    status: '{{ State }}',
    dedupKey: '',
  });
});
