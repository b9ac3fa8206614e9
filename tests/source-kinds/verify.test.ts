import { createHmac, sign } from 'node:crypto';
import { generate } from 'selfsigned';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { verifyRequest } from '@/lib/sources/kinds/read-request';
import { findSourceKind, SOURCE_KINDS } from '@/lib/sources/kinds/registry';
import { verificationSchema } from '@/lib/sources/kinds/verification-schema';
import { FIXTURES } from './fixtures';
import { alarm, sns, snsConfirmation, TOPIC } from './fixtures/monitoring';

const secret = 'sé:cret';
const now = new Date('2027-03-09T09:00:00Z');
const hmac = (text, key = secret) => createHmac('sha256', key).update(text).digest('hex');
// Not what JSON.stringify would give back.
const rawOf = (body) => `${JSON.stringify(body, null, 3)}\n`;

function verify(kind, body, headers, settings, fetchCertificate = vi.fn()) {
  const request = { headers: new Headers(headers), body, raw: Buffer.from(rawOf(body)) };
  return verifyRequest(findSourceKind(kind)!, request, settings, { now, fetchCertificate });
}

it('asks for nothing until a secret is set, and then no format gets by without it', async () => {
  for (const { id } of SOURCE_KINDS) {
    for (const body of Object.values(FIXTURES).map(([first]) => first)) {
      expect(await verify(id, body, {}, { secret: '' })).toEqual({ ok: true });
      const verdict = await verify(id, body, { authorization: 'Bearer other' }, { secret });
      expect(verdict).toEqual({ ok: false, reason: expect.not.stringContaining(secret) });
    }
  }
});

it.each([
  ['github', 'X-Hub-Signature-256', (digest) => `sha256=${digest}`],
  ['sentry', 'Sentry-Hook-Signature', (digest) => digest],
  ['grafana', 'X-Grafana-Alerting-Signature', (digest) => digest],
  ['pagerduty', 'X-PagerDuty-Signature', (digest) => `v1=${hmac('', 'old')}, v1=${digest}`],
])('checks the signature of %s over the raw bytes', async (format, header, written) => {
  const [body] = FIXTURES[format]!;
  for (const kind of [format, 'auto']) {
    const passes = async (digest) => (await verify(kind, body, { [header]: written(digest) }, { secret })).ok;
    expect(await passes(hmac(rawOf(body)))).toBe(true);
    expect(await passes(hmac(JSON.stringify(body)))).toBe(false);
    expect(await passes(hmac(rawOf(body), 'other'))).toBe(false);
    expect(await passes('')).toBe(false);
  }
});

it('takes Grafana’s renamed header and its timestamp, if that is recent', async () => {
  const [body] = FIXTURES.grafana!;
  const signedAt = (offset, claimed = offset) => {
    const seconds = now.getTime() / 1000;
    const headers = {
      'X-Sig': hmac(`${seconds + offset}:${rawOf(body)}`),
      'X-At': String(seconds + claimed),
    };
    return verify('grafana', body, headers, { secret, header: 'X-Sig', timestampHeader: 'X-At' });
  };
  expect(await signedAt(-300)).toEqual({ ok: true });
  expect((await signedAt(-301)).reason).toMatch(/over 5 minutes/);
  expect((await signedAt(301)).reason).toMatch(/over 5 minutes/);
  expect((await signedAt(-900, 0)).reason).toMatch(/does not match/);
});

it('takes a shared secret as a bearer token, a basic password or a header', async () => {
  const basic = (pair) => ({ authorization: `Basic ${Buffer.from(pair).toString('base64')}` });
  const passes = async (headers, settings) => (await verify('datadog', {}, headers, settings)).ok;
  expect(await passes(basic(`anyone:${secret}`), { secret })).toBe(true);
  expect(await passes(basic('abc:'), { secret: 'abc' })).toBe(false);
  expect(await passes({ authorization: 'bearer  abc' }, { secret: 'abc' })).toBe(true);
  expect(await passes({ 'x-tocsin-secret': 'abc' }, { secret: 'abc' })).toBe(true);
  expect(await passes({ 'x-key': 'abc' }, { secret: 'abc', header: 'X-Key' })).toBe(true);
  expect(await passes({ 'x-key': 'abc' }, { secret: 'abc' })).toBe(false);
  expect(await verify('grafana', {}, basic(`grafana:${secret}`), { secret })).toEqual({ ok: true });
});

it('refuses settings that could never match', () => {
  expect(verificationSchema.safeParse({ topicArn: ` ${TOPIC}, ${TOPIC}-2 `, header: '' }).success).toBe(true);
  for (const settings of [{ topicArn: 'alarms' }, { header: 'X Key' }]) {
    expect(verificationSchema.safeParse(settings).success).toBe(false);
  }
});

describe('SNS', () => {
  let pems;
  beforeAll(async () => {
    pems = await generate([{ name: 'commonName', value: 'sns.example.com' }], { keySize: 2048 });
  });

  function signed(envelope) {
    const names = [
      'Message',
      'MessageId',
      'Subject',
      'SubscribeURL',
      'Timestamp',
      'Token',
      'TopicArn',
      'Type',
    ];
    const text = names.map((name) => (envelope[name] ? `${name}\n${envelope[name]}\n` : '')).join('');
    const digest = envelope.SignatureVersion === '1' ? 'sha1' : 'sha256';
    return { ...envelope, Signature: sign(digest, Buffer.from(text), pems.private).toString('base64') };
  }
  const check = (body, fetch = vi.fn(async () => pems.cert), kind = 'cloudwatch') =>
    verify(kind, body, {}, { topicArn: `${TOPIC}-other, ${TOPIC}` }, fetch);

  it('takes what was signed for the topic, in either version', async () => {
    const envelopes = [
      sns(),
      { ...sns(' é \n'), Subject: 'Hello', SignatureVersion: '2' },
      { ...sns(), Subject: null },
      snsConfirmation(),
    ];
    for (const envelope of envelopes) expect(await check(signed(envelope))).toEqual({ ok: true });
  });

  it('refuses a changed message, and one without an envelope', async () => {
    expect((await check({ ...signed(sns()), Message: 'Other' })).reason).toMatch(/does not match/);
    expect((await check({ ...signed(sns()), Subject: 7 })).ok).toBe(false);
    expect((await check(alarm())).reason).toMatch(/raw message delivery/);
    expect((await check({ title: 'Hello' }, undefined, 'auto')).ok).toBe(false);
  });

  it('asks for no certificate for another topic or from another host', async () => {
    const fetch = vi.fn();
    const others = [
      'http://sns.eu-north-1.amazonaws.com/a.pem',
      'https://sns.eu-north-1.amazonaws.com.example.com/a.pem',
      'https://sns.s3-us-west-2.amazonaws.com/a.pem',
      'https://sns.eu-north-1.amazonaws.com:8443/a.pem',
      'https://sns.eu-north-1.amazonaws.com/?Action=Publish&x=.pem',
    ];
    for (const change of [
      { TopicArn: `${TOPIC}x` },
      ...others.map((SigningCertURL) => ({ SigningCertURL })),
    ]) {
      expect((await check(signed({ ...sns(), ...change }), fetch)).ok).toBe(false);
    }
    expect(fetch).not.toHaveBeenCalled();
  });

  it('has the sender try again when the certificate cannot be had', async () => {
    expect(await check(signed(sns()), vi.fn().mockRejectedValue(new Error('down')))).toMatchObject({
      ok: false,
      temporary: true,
    });
  });
});
