import { simpleParser } from 'mailparser';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openBench } from '../kinds/bench';
import { messageOf } from '../kinds/messages';
import { sesError, SesStandIn } from '../support/stand-ins/ses';

async function channel(change: (ses: SesStandIn) => object = () => ({})) {
  const ses = await new SesStandIn().start();
  onTestFinished(() => ses.close());
  const config = { ...ses.account, from: 'alerts@example.com', to: 'ops@example.org', ...change(ses) };
  return { ses, ...openBench('ses', { config, env: { TOCSIN_BASE_URL_SES: ses.url } }) };
}

describe('an SES channel', () => {
  it('sends both parts, with names in a form that SES takes and readers can decode', async () => {
    const name = 'Überwachung 数据库, Zürich 😀';
    const { ses, send } = await channel(() => ({
      from: `"${name}" <alerts@example.com>`,
      bcc: 'audit@example.org',
      configurationSet: 'alerts',
    }));
    await send(messageOf({ title: 'Größe' }));

    const [request] = ses.sent;
    expect(request).toMatchObject({
      Destination: { ToAddresses: ['ops@example.org'], BccAddresses: ['audit@example.org'] },
      ConfigurationSetName: 'alerts',
      Content: { Simple: { Subject: { Data: '[Info] Größe', Charset: 'UTF-8' } } },
    });
    expect(Object.keys(request.Content.Simple.Body)).toEqual(['Text', 'Html']);
    const { from } = await simpleParser(`From: ${request.FromEmailAddress}\r\n\r\n`);
    expect(from.value).toEqual([{ name, address: 'alerts@example.com' }]);
  });

  it('gives an incident’s mails a reference in common', async () => {
    const { ses, send } = await channel();
    for (const step of ['opened', 'resolved'] as const) await send(messageOf({}, step));
    const [first, second] = ses.sent.map(
      ({ Content }) => Content.Simple.Headers.find(({ Name }) => Name === 'References').Value,
    );
    expect(first).toMatch(/^<incident\./);
    expect(second).toBe(first);
  });

  it.each([
    [{ secretAccessKey: 'another-secret' }, 'InvalidSignatureException'],
    [{ from: 'alerts@example.net' }, 'sender_not_verified'],
  ])('is unusable with %j', async (config, code) => {
    const { send } = await channel(() => config);
    expect((await send(messageOf())).outcome).toMatchObject({ class: 'credential', code });
  });

  it('blames only the message for a recipient outside the sandbox', async () => {
    const { ses, send } = await channel();
    ses.sandbox = true;
    expect((await send(messageOf())).outcome).toMatchObject({
      class: 'message',
      code: 'recipient_not_verified',
    });
  });

  it('fails over to another region, and signs for it', async () => {
    const { ses, send } = await channel(({ account }) => ({
      backupAccounts: [{ ...account, region: 'US-East-1' }],
    }));
    ses.failNext('', sesError(400, 'SendingPausedException', 'Paused'));
    expect((await send(messageOf())).warnings[0]).toBe('Sent through backup account 1 (us-east-1).');
    expect(ses.calls[1].headers.authorization).toContain('/us-east-1/ses/');
  });
});
