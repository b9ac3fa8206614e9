import fc from 'fast-check';
import { expect, test } from 'vitest';
import { redact } from '@/lib/analysis/redact';

const asIs = (text: string) => text;
const RUNS = { seed: 9, numRuns: 300 };

const HIDING_PLACES: ((secret: string) => unknown)[] = [
  (secret) => ({ dbPassword: secret }),
  (secret) => ({ labels: { AWS_SECRET_KEY: secret, db_pass: secret, 'Integration key': secret } }),
  (secret) => `secret_key: ${secret}`,
  (secret) => ({ headers: { Authorization: `Basic ${secret}` } }),
  (secret) => ({ fields: [{ label: 'Access key', value: secret }] }),
  (secret) => `PASSWORD = "${secret} and more"`,
  (secret) => `authorization: Bearer ${secret}`,
  (secret) => `using ghp_${secret}`,
  (secret) => `eyJ${secret}.${secret}.${secret}`,
  (secret) => `posting to https://hooks.slack.com/services/T1/B1/${secret} failed`,
  (secret) => `-----BEGIN RSA PRIVATE KEY-----\n${secret}`,
];

test('a secret is hidden however it is written and wherever it lies', () => {
  const secrets = fc.stringMatching(/^[A-Za-z\d]{20,40}$/);
  const padding = fc.nat(5000).map((length) => 'word '.repeat(length / 5));
  fc.assert(
    fc.property(secrets, fc.constantFrom(...HIDING_PLACES), padding, (secret, hide, before) => {
      const place = hide(secret);
      const value = { list: [typeof place === 'string' ? before + place : place] };
      expect(JSON.stringify(redact(value, asIs))).not.toContain(secret.slice(0, 12));
    }),
    RUNS,
  );
});

test('any JSON comes out as bounded JSON', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      const clean = redact(value, asIs);
      expect(JSON.stringify(JSON.parse(JSON.stringify(clean)))).not.toContain('\\u0000');
    }),
    RUNS,
  );
  expect(JSON.stringify(redact(Array(1000).fill('x'.repeat(100_000)), asIs)).length).toBeLessThan(250_000);
});

test('what helps to find a cause is kept', () => {
  const facts = { token_count: 7, host: 'db-1', line: 'GET https://shop.example.com/cart answered 502' };
  expect(redact(facts, asIs)).toEqual(facts);
});
