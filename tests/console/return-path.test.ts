import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeReturnPath, signInPath } from '@/components/common/return-path';

test('a console path survives the trip through the sign-in page', () => {
  const path = '/deliveries?status=failed,held&q=a%26b';
  const { searchParams } = new URL(signInPath(path), 'https://tocsin.example');
  expect(safeReturnPath(searchParams.get('next'))).toBe(path);
});

test.each([
  'https://other.example/a',
  '//other.example',
  '/\\other.example',
  '/\t/other.example',
  '/.//other.example',
  'javascript:void(0)',
  '',
  undefined,
  ['/a', '/b'],
])('%j returns to the overview', (asked) => {
  expect(safeReturnPath(asked)).toBe('/');
});

test('no return path leaves the console', () => {
  const unit = fc.constantFrom(
    '/',
    '\\',
    '.',
    '..',
    '\t',
    '\n',
    '%2e',
    '%2f',
    '@',
    ':',
    '?',
    '#',
    'other.example',
  );
  fc.assert(
    fc.property(fc.string({ unit }), (asked) => {
      expect(new URL(safeReturnPath(`/${asked}`), 'https://tocsin.example').origin).toBe(
        'https://tocsin.example',
      );
    }),
    { seed: 1, numRuns: 2000 },
  );
});
