import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { parseRange } from '@/lib/platform/network/address-guard';
import { createNetwork } from '@/lib/platform/network/create-network';
import { startMailServer } from '../support/mail-server';

const network = createNetwork({ allowedNetworks: [parseRange('127.0.0.1')], proxy: undefined });
afterAll(() => network.close());

const login = { username: 'tocsin', password: 'correct horse' };
const box = (address) => ({ name: '', address });
const mail = {
  from: box('tocsin@example.com'),
  to: [box('ops@example.com')],
  cc: [],
  bcc: [box('audit@example.com')],
  replyTo: [],
  subject: 'Disk full',
  text: 'Line one\n.\nLine three',
  html: '<p>Disk full</p>',
  messageId: '<1@example.com>',
  date: new Date('2027-03-09T15:00:00Z'),
  headers: {},
};

async function relay(options) {
  const server = await startMailServer(options);
  onTestFinished(() => server.close());
  return server;
}

async function rawServer(onSocket) {
  const server = createServer((socket) => onSocket(socket.on('error', () => undefined).resume()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { host: '127.0.0.1', port: server.address().port, security: 'none', mail };
}

describe('sending over SMTP', () => {
  it.each(['tls', 'starttls', 'none'])('signs in and delivers with security %s', async (security) => {
    const server = await relay({ security, login });
    const reply = await network.smtp({ ...server.account, login, mail });

    const accepted = ['ops@example.com', 'audit@example.com'];
    expect(reply).toMatchObject({ status: 250, failedCommand: null, accepted, rejected: [] });
    const [message] = server.received;
    expect(message).toMatchObject({ secure: security !== 'none', user: 'tocsin', recipients: accepted });
    expect(message.mail.text).toBe(mail.text);
    expect(message.raw).not.toContain('audit@example.com');
  });

  it.each(['tls', 'starttls'])('refuses an untrusted certificate with %s', async (security) => {
    const server = await relay({ security, login });
    const sending = network.smtp({ ...server.account, caCertificate: undefined, login, mail });
    await expect(sending).rejects.toMatchObject({ name: 'NetworkError', fault: 'certificate' });
  });

  it('does not go on unencrypted when STARTTLS is missing', async () => {
    const server = await relay({ login });
    const reply = await network.smtp({ ...server.account, security: 'starttls', login, mail });
    expect(reply.failedCommand).toBe('STARTTLS');
    expect(server.received).toEqual([]);
  });

  it('names TLS as the fault when the port speaks plain text', async () => {
    const server = await rawServer((socket) => socket.write('220 ready\r\n'));
    await expect(network.smtp({ ...server, security: 'tls' })).rejects.toMatchObject({ fault: 'tls' });
  });

  it.each(['CONNECT', 'AUTH', 'MAIL FROM', 'RCPT TO', 'DATA'])('reports a refusal of %s', async (command) => {
    const server = await relay({ login });
    server.refuse[command] = '554 Not today';
    const reply = await network.smtp({ ...server.account, login, mail });
    expect(reply).toMatchObject({ status: 554, failedCommand: command, accepted: [] });
    expect(reply.text).toContain('Not today');
  });

  it('keeps one deadline although the server keeps talking', async () => {
    const server = await rawServer((socket) => {
      const drip = setInterval(() => socket.write('220-wait\r\n'), 20);
      socket.on('close', () => clearInterval(drip));
    });
    await expect(network.smtp({ ...server, timeoutMs: 200 })).rejects.toMatchObject({ fault: 'timeout' });
  });

  it.each([
    ['hangs up at once', (socket) => socket.end(), 'reset'],
    ['is no mail server', (socket) => socket.write('SSH-2.0-OpenSSH\r\n'), 'protocol'],
    ['floods', (socket) => socket.write('2'.repeat(1_000_000)), 'protocol'],
  ])('rejects when the server %s', async (_name, behave, fault) => {
    await expect(network.smtp(await rawServer(behave))).rejects.toMatchObject({ fault });
  });

  it('goes through the address guard', async () => {
    const server = await relay();
    const closed = createNetwork({ allowedNetworks: [], proxy: undefined });
    onTestFinished(() => closed.close());
    await expect(closed.smtp({ ...server.account, mail })).rejects.toMatchObject({ fault: 'blocked' });
  });
});
