import { createHmac } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { describe, expect, it, onTestFinished } from 'vitest';
import { webhook } from '@/lib/channels/kinds/webhook';
import { HOUR, later, MINUTE } from '@/lib/platform/clock';
import { parseInput } from '@/lib/platform/errors';
import { type Call, StandIn } from '../support/stand-ins/stand-in';
import { openBench } from './bench';
import { INCIDENT_ID, INCIDENT_URL, messageOf, NOW } from './messages';

class Sink extends StandIn {
  protected answer = () => ({ status: 204 });
}

async function start(config: object = {}) {
  const sink = await new Sink().start();
  onTestFinished(() => sink.close());
  const { vault, secret } = webhook.signing!.rotate({}, NOW);
  const bench = openBench('webhook', { config: { url: sink.url, ...config }, vault });
  // The reference library compares the timestamp with the real time.
  bench.time.now = new Date();
  return { sink, secret, ...bench };
}

function verify(secret: string, { body, headers }: Call) {
  return new Webhook(secret).verify(body, headers as Record<string, string>);
}

function simpleSignature(secret: string, { body }: Call) {
  return `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
}

describe('the webhook', () => {
  it('sends the event as it came, signed both ways', async () => {
    const { sink, secret, send } = await start();
    const event = {
      title: 'Two\nlines 😀',
      body: '<b>',
      labels: { a: 'b' },
      fields: [{ label: 'Empty', value: '' }],
    };
    const message = messageOf(event, 'acknowledged');
    await send(message);
    const call = sink.calls[0]!;
    expect(verify(secret, call)).toEqual({
      id: message.id,
      type: 'incident.acknowledged',
      timestamp: NOW.toISOString(),
      data: {
        ...event,
        severity: 'info',
        url: null,
        traceId: 'trace-1',
        incidentId: INCIDENT_ID,
        incident: expect.objectContaining({ number: 42, status: 'acknowledged', url: INCIDENT_URL }),
      },
    });
    expect(call.headers['x-tocsin-signature']).toBe(simpleSignature(secret, call));
  });

  it('keeps its id and body on a retry, with a new timestamp', async () => {
    const { sink, send, time } = await start();
    const message = messageOf();
    await send(message);
    time.now = later(time.now, HOUR);
    await send(message);
    const [first, second] = sink.calls as [Call, Call];
    expect([second.body, second.headers['webhook-id']]).toEqual([first.body, message.id]);
    expect(Number(second.headers['webhook-timestamp']) - Number(first.headers['webhook-timestamp'])).toBe(
      3600,
    );
  });

  it('signs with both secrets until the overlap ends', async () => {
    const { sink, secret: old, send, channel, time } = await start();
    const until = later(time.now, MINUTE);
    const { vault, secret } = webhook.signing!.rotate(channel.vault, until);
    channel.vault = vault;
    await send(messageOf());
    time.now = until;
    await send(messageOf());

    const [during, after] = sink.calls as [Call, Call];
    expect(verify(old, during)).toEqual(verify(secret, during));
    expect(during.headers).toMatchObject({
      'x-tocsin-signature': simpleSignature(secret, during),
      'x-tocsin-signature-previous': simpleSignature(old, during),
    });
    expect(verify(secret, after)).toBeTruthy();
    expect(() => verify(old, after)).toThrow(/signature/);
    expect(after.headers).not.toHaveProperty('x-tocsin-signature-previous');
  });

  it('sends custom headers, given as a map too', async () => {
    const { sink, send } = await start({
      headers: { Authorization: ' Bearer abc ', 'Content-Type': 'application/vnd.ops+json' },
    });
    await send(messageOf());
    expect(sink.calls[0]!.headers).toMatchObject({
      authorization: 'Bearer abc',
      'content-type': 'application/vnd.ops+json',
    });
  });

  it.each([
    [{ 'Webhook-Signature': 'x' }, /headers.0.name: Tocsin sets/],
    [{ 'X-Tocsin-Signature': 'x' }, /Tocsin sets/],
    [{ Host: 'x' }, /Tocsin sets/],
    [{ 'X-Team:': 'x' }, /no space or colon/],
    [{ 'X-Team': 'a\r\nX-Other: b' }, /headers.0.value: .*one line/],
    [{ 'X-Team': 'a', 'x-team': 'b' }, /same name/],
  ])('refuses the headers %j', (headers, reason) => {
    expect(() => parseInput(webhook.settings, { url: 'https://example.com', headers })).toThrow(reason);
  });
});
