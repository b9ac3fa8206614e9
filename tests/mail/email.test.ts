import { describe, expect, it, onTestFinished } from 'vitest';
import { email } from '@/lib/channels/kinds/email';
import { later, MINUTE } from '@/lib/platform/clock';
import { parseInput } from '@/lib/platform/errors';
import { openBench } from '../kinds/bench';
import { INCIDENT_URL, messageOf } from '../kinds/messages';
import { startMailServer } from '../support/mail-server';

const people = { from: 'Tocsin <alerts@example.com>', to: 'ops@example.com' };
const login = { username: 'tocsin', password: 'smtp-password-1' };

async function relay(options?) {
  const server = await startMailServer(options);
  onTestFinished(server.close);
  return server;
}

async function channel(config = {}, options?) {
  const server = await relay(options);
  return { ...server, ...openBench('email', { config: { ...server.account, ...people, ...config } }) };
}

describe('email settings', () => {
  const parse = (config) => parseInput(email.settings, { host: 'smtp.example.com', ...people, ...config });

  it('reads addresses and servers as people paste them', () => {
    const to = '\uFEFF"Ops, EU" <Ops@Example.com>;\r\n <mailto:a@example.com> , Zoë<z@example.com>,';
    expect(parse({ host: ' SMTP.example.com:465 ', to })).toMatchObject({
      host: 'smtp.example.com',
      port: 465,
      to: ['"Ops, EU" <ops@example.com>', 'a@example.com', 'Zoë <z@example.com>'],
    });
  });

  it.each([
    [{ to: 'ops' }, /to\.0: Must be one email address/],
    [{ to: 'a@example.com B <b@example.com>' }, /to\.0: Must be one email address/],
    [{ from: 'a@example.com\r\nBcc: b@example.com' }, /from: Must be one email address/],
    [{ username: 'tocsin' }, /password: Required with a user name/],
    [{ backupAccounts: [{ host: 'b.example.com', password: 'x' }] }, /backupAccounts\.0\.username/],
    [{ cc: Array.from({ length: 50 }, (_, i) => `${i}@example.com`) }, /At most 50 recipients/],
    [{ caCertificate: 'MIIB' }, /PEM/],
  ])('refuses %j', (config, message) => expect(() => parse(config)).toThrow(message));

  it('doubts a port that does not suit the encryption, and a password in the clear', () => {
    expect(email.advise(parse({ port: 465 }))).toEqual([]);
    expect(email.advise(parse({ port: 587, security: 'TLS' })).join()).toMatch(/needs STARTTLS/);
    expect(email.advise(parse({ security: 'none', ...login })).join()).toMatch(/unencrypted/);
  });
});

describe('an email channel', () => {
  it('sends both parts to everyone, and hides Bcc', async () => {
    const { send, received } = await channel({
      cc: 'Zoë <zoe@example.com>',
      bcc: 'audit@example.com',
      replyTo: 'desk@example.com',
    });
    const { outcome } = await send(messageOf({ severity: 'critical', body: '<b>98 %</b> used' }, 'opened'));

    expect(outcome).toMatchObject({ ok: true, receipt: 'accepted' });
    const [{ mail, raw, recipients }] = received;
    expect(recipients).toEqual(['ops@example.com', 'zoe@example.com', 'audit@example.com']);
    expect(raw).not.toContain('audit@');
    expect(mail.subject).toBe('[Critical] Disk full');
    expect(mail.cc.value).toEqual([{ name: 'Zoë', address: 'zoe@example.com' }]);
    expect(mail.replyTo.text).toBe('desk@example.com');
    expect(mail.headers.get('auto-submitted')).toBe('auto-generated');
    expect(mail.html).toContain('&lt;b&gt;98 %&lt;/b&gt; used');
    expect(mail.text).toContain('<b>98 %</b> used');
    expect(mail.text).toContain(INCIDENT_URL);
  });

  it('keeps a title inside the subject, and as it was written', async () => {
    const { send, received } = await channel();
    await send(messageOf({ title: 'Down\r\nBcc: other@example.com =?utf-8?B?VXA=?=' }));
    const [{ mail, recipients }] = received;
    expect(recipients).toEqual(['ops@example.com']);
    expect(mail.subject.replaceAll('\u200b', '')).toBe('[Info] Down Bcc: other@example.com =?utf-8?B?VXA=?=');
  });

  it('threads an incident, and repeats the Message-ID on a retry', async () => {
    const { send, received } = await channel();
    const opened = messageOf({}, 'opened');
    for (const message of [opened, opened, messageOf({}, 'resolved')]) await send(message);
    const [first, again, resolved] = received.map(({ mail }) => mail);
    expect(again.messageId).toBe(first.messageId);
    expect(resolved).toMatchObject({
      subject: '[Resolved] Disk full',
      inReplyTo: first.messageId,
      references: [first.references, first.messageId],
    });
  });

  it('records the recipients that were refused while others were not', async () => {
    const { send, refuse, received } = await channel({ to: 'ops@example.com, gone@example.com' });
    refuse['gone@example.com'] = '550 5.1.1 No such user';
    const { outcome, warnings } = await send(messageOf());
    expect(outcome.ok).toBe(true);
    expect(warnings).toEqual([expect.stringMatching(/Not sent to gone@example.com.*550 5\.1\.1/)]);
    expect(received[0].recipients).toEqual(['ops@example.com']);
  });

  it('retries when nobody took it and one refusal was temporary', async () => {
    const { send, refuse } = await channel({ to: 'ops@example.com, gone@example.com' });
    Object.assign(refuse, { 'ops@example.com': '450 Greylisted', 'gone@example.com': '550 No such user' });
    expect((await send(messageOf())).outcome).toMatchObject({ class: 'retry' });
  });

  it('sends a personal message to that person alone', async () => {
    const { send, received } = await channel({ cc: 'cc@example.com', bcc: 'bcc@example.com' });
    await send(messageOf(), 'one@example.com');
    expect(received.map(({ recipients }) => recipients)).toEqual([['one@example.com']]);
    expect((await send(messageOf(), '+14155550123')).outcome).toMatchObject({ code: 'bad_address' });
  });

  it('says so when it has nobody of its own to write to', async () => {
    const { send } = await channel({ to: '' });
    expect((await send(messageOf())).outcome).toMatchObject({ class: 'message', code: 'no_recipient' });
  });

  it('points to the CA setting when the certificate is not trusted', async () => {
    const { send } = await channel({ caCertificate: '' }, { security: 'tls' });
    expect((await send(messageOf())).outcome).toMatchObject({
      class: 'credential',
      fix: expect.stringContaining('CA certificate'),
    });
  });
});

describe('failover', () => {
  async function withBackup() {
    const backup = await relay({ login });
    const backupAccounts = [{ ...backup.account, from: 'alerts@example.net' }];
    return { backup, main: await channel({ backupAccounts }, { login }) };
  }

  it('uses the backup and says why, rests the main account for a minute, then returns to it', async () => {
    const { main, backup } = await withBackup();
    main.refuse.AUTH = '535 Bad login';
    const message = messageOf();
    expect((await main.send(message)).warnings).toEqual([
      'Sent through backup account 1 (127.0.0.1).',
      expect.stringMatching(/main account.*refused the sign-in/),
    ]);
    expect(backup.received).toMatchObject([
      { sender: 'alerts@example.net', mail: { messageId: `<${message.id}@example.com>` } },
    ]);

    main.refuse.AUTH = undefined;
    await main.send(messageOf());
    expect([main.received.length, backup.received.length]).toEqual([0, 2]);

    main.time.now = later(main.time.now, MINUTE);
    expect((await main.send(messageOf())).warnings).toEqual([]);
    expect([main.received.length, backup.received.length]).toEqual([1, 2]);
  });

  it('uses the backup when the main server is down', async () => {
    const { main, backup } = await withBackup();
    await main.close();
    expect((await main.send(messageOf())).warnings.join()).toMatch(/refused the connection/);
    expect(backup.received).toHaveLength(1);
  });

  it('does not take a refused recipient to another account', async () => {
    const { main, backup } = await withBackup();
    main.refuse['RCPT TO'] = '550 No such user';
    expect((await main.send(messageOf())).outcome).toMatchObject({ class: 'message' });
    expect(backup.received).toEqual([]);
  });

  it.each([
    ['535 Bad login', '535 Bad login', 'credential'],
    ['454 Try later', '535 Bad login', 'retry'],
    ['535 Bad login', '454 Try later', 'retry'],
  ])('classes %s and then %s as %s', async (first, second, expected) => {
    const { main, backup } = await withBackup();
    [main.refuse.AUTH, backup.refuse.AUTH] = [first, second];
    expect((await main.send(messageOf())).outcome).toMatchObject({
      class: expected,
      cause: expect.stringMatching(/main account.*backup account 1/),
    });
  });
});
