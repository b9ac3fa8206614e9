import fc from 'fast-check';
import { SegmentedMessage } from 'sms-segments-calculator';
import { describe, expect, it, onTestFinished } from 'vitest';
import { sms } from '@/lib/channels/kinds/sms';
import { countSegments } from '@/lib/channels/kinds/sms/gsm';
import { isReachableByTwilio } from '@/lib/channels/kinds/twilio/callback-url';
import { toE164 } from '@/lib/channels/kinds/twilio/phone-number';
import { openBench } from '../kinds/bench';
import { anyEvent, cardOf, INCIDENT_URL, messageOf } from '../kinds/messages';
import { startTwilio } from './payloads';

async function channel(kind: string, config = {}) {
  const service = await startTwilio();
  onTestFinished(service.close);
  return { ...service, ...openBench(kind, { ...service, config: { ...service.config, ...config } }) };
}

const textOf = (event, config = {}) => sms.render(cardOf(messageOf(event, 'opened')), config);

describe('phone numbers', () => {
  it.each([
    ['+1 (415) 555-0123', '+14155550123'],
    ['(+44) 7700 900123', '+447700900123'],
    ['+44 (0)7700 900123', '+447700900123'],
    [' 0044 7700.900123\r\n', '+447700900123'],
    ['\u202A+1\u00A0415\u2011555\u20110123\u202C', '+14155550123'],
    ['tel:+14155550123', '+14155550123'],
    ['415 555 0123', undefined],
    ['+1 415 555', undefined],
    ['+14155550123, +14155550124', undefined],
    ['+1 415 555 0123 ext. 4', undefined],
  ])('reads %j as %s', (typed, number) => expect(toE164(typed)).toBe(number));
});

describe('counting segments', () => {
  function expectAsTwilio(text: string) {
    const { segmentsCount: segments, encodingName: encoding } = new SegmentedMessage(text);
    expect(countSegments(text), JSON.stringify(text)).toMatchObject({ segments, encoding });
  }

  it('agrees with Twilio’s calculator on the alphabet', () => {
    for (let code = 0; code < 0x400; code++) expectAsTwilio(String.fromCharCode(code));
  });

  it('agrees with it on long texts in other scripts', () => {
    const piece = fc.constantFrom('диск ', '数据库', 'שלום', 'a', '\n', 'e\u0301', '😀', '👨‍👩‍👧‍👦', '🇳🇱');
    const agrees = fc.property(fc.array(piece, { maxLength: 80, size: 'max' }), (pieces) =>
      expectAsTwilio(`я${pieces.join('')}`),
    );
    fc.assert(agrees, { seed: 67, numRuns: 40 });
  });

  it('agrees with it at the edges of segments', () => {
    for (const length of [66, 69, 70, 133, 152, 158, 159, 160, 304, 305, 306]) {
      for (const tail of ['', '€', '[a', '😀', `€${'a'.repeat(152)}`])
        expectAsTwilio('a'.repeat(length) + tail);
    }
  });
});

describe('a text', () => {
  it('has the title, status, body, facts and link', () => {
    const { body, warnings } = textOf({ severity: 'critical', body: '98% used', labels: { host: 'db-1' } });
    expect(body.text).toBe(
      `Disk full\nCritical - Open - Incident #42\n98% used\nhost: db-1\nReply ACK 42 to acknowledge\n${INCIDENT_URL}`,
    );
    expect([body.segments, body.encoding, warnings]).toEqual([1, 'GSM-7', []]);
  });

  it.each([
    ['🔥 “db‑1” isn’t up — `ping`…', `"db-1" isn't up - 'ping'...`, 'GSM-7'],
    ['Café in São Paulo: 5 €', 'Café in Sao Paulo: 5 €', 'GSM-7'],
    ['Сбой: диск занят', 'Сбой: диск занят', 'UCS-2'],
    ['🔥🔥', '🔥🔥', 'UCS-2'],
  ])('writes %s as %s', (title, written, encoding) => {
    const { body } = textOf({ title });
    expect([body.text.split('\n')[0], body.encoding]).toEqual([written, encoding]);
  });

  it('uses the segments it is allowed, and keeps the link', () => {
    const { body, size, warnings } = textOf({ body: 'word '.repeat(500) }, { maxSegments: 2 });
    expect(size).toMatchObject({ limit: 306, used: body.text.length });
    expect(body.text.length).toBeGreaterThan(295);
    expect(body.text.endsWith(`...\nReply ACK 42\n${INCIDENT_URL}`)).toBe(true);
    expect(warnings.join()).toMatch(/Shortened/);
  });

  it('fits any event into any number of segments', () => {
    const fits = fc.property(anyEvent, fc.constantFrom(1, 2, 10), (event, maxSegments) => {
      const { text } = textOf(event, { maxSegments }).body;
      expect(new SegmentedMessage(text).segmentsCount).toBeLessThanOrEqual(maxSegments);
      expect(text.length).toBeLessThanOrEqual(1600);
      expect(text).toMatch(new RegExp(`^Marker.*${event.severity}`, 'is'));
    });
    fc.assert(fits, { seed: 160, numRuns: 40, endOnFailure: true });
  });
});

describe('sending through Twilio', () => {
  it.each([
    [{}, { From: '+14155550100' }],
    [{ from: `MG${'1b'.repeat(16)}` }, { MessagingServiceSid: `MG${'1b'.repeat(16)}` }],
  ])('prices the segments of a text sent with %j', async (config, sender) => {
    const { send, twilio } = await channel('sms', { ...config, costPerSegment: '0.0079' });
    const { outcome } = await send(messageOf({ body: 'word '.repeat(500) }));
    expect(twilio.queued).toMatchObject([{ ...sender, To: '+14155550123', ValidityPeriod: '900' }]);
    expect(outcome).toMatchObject({
      receipt: 'accepted',
      ref: { id: twilio.queued[0].sid },
      usage: { units: 3, cost: 0.0237 },
    });
  });

  it('speaks markup instead of obeying it, and prices the call', async () => {
    const { send, twilio } = await channel('voice', { costPerCall: 0.02 });
    const { outcome } = await send(
      messageOf({ title: '</Say><Dial>1</Dial>', body: 'See https://example.com/a' }, 'opened'),
    );
    expect(outcome).toMatchObject({ usage: { units: 1, cost: 0.02 } });
    expect(twilio.queued[0].Twiml).toContain(
      'Incident 42. &lt;/Say&gt;&lt;Dial&gt;1&lt;/Dial&gt;. See a link. Press 1 to acknowledge.</Say>',
    );
  });

  it.each(['sms', 'voice'])('lets %s carry only personal messages', async (kind) => {
    const { send, twilio } = await channel(kind, { to: ' ' });
    expect((await send(messageOf())).outcome).toMatchObject({ class: 'message', code: 'no_recipient' });
    expect((await send(messageOf(), 'ops@example.com')).outcome).toMatchObject({ code: 'bad_address' });
    await send(messageOf(), '+44 7700 900123');
    expect(twilio.queued).toMatchObject([{ To: '+447700900123' }]);
  });

  it('knows which addresses Twilio could call back', () => {
    const hosts = [
      'localhost:3000',
      '127.0.0.1',
      '[::1]',
      '10.0.0.5',
      'tocsin',
      'ops.internal',
      'my_ops.example.com',
      'ops.example.com:8443',
    ];
    expect(hosts.filter((host) => isReachableByTwilio(`https://${host}`))).toEqual(['ops.example.com:8443']);
  });
});
