import type { AddressInfo } from 'node:net';
import { simpleParser } from 'mailparser';
import { generate } from 'selfsigned';
import { SMTPServer } from 'smtp-server';

let certificate;

/** A certificate for 127.0.0.1 that no system trusts. */
export function testCertificate() {
  return (certificate ??= generate([{ name: 'commonName', value: 'Test relay' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      { name: 'basicConstraints', cA: true },
      { name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] },
    ],
  }));
}

interface Options {
  security?: 'tls' | 'starttls' | 'none';
  login?: { username: string; password: string };
}

/** A real SMTP server. Put a reply such as `550 No such user` in `refuse`, under a command or a recipient. */
export async function startMailServer({ security = 'none', login }: Options = {}) {
  const pems = security === 'none' ? undefined : await testCertificate();
  const received: any[] = [];
  const refuse: Record<string, string | undefined> = {};
  const refusal = (key: string) => {
    const reply = refuse[key];
    if (reply) return Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) });
  };

  const server = new SMTPServer({
    secure: security === 'tls',
    key: pems?.private,
    cert: pems?.cert,
    disabledCommands: security === 'starttls' ? [] : ['STARTTLS'],
    authOptional: !login,
    allowInsecureAuth: security === 'none',
    disableReverseLookup: true,
    closeTimeout: 100,
    onConnect: (_session, done) => done(refusal('CONNECT')),
    onAuth({ username, password }, _session, done) {
      const matches = username === login?.username && password === login?.password;
      done(refusal('AUTH') ?? (matches ? null : new Error('Authentication failed')), { user: username });
    },
    onMailFrom: (_from, _session, done) => done(refusal('MAIL FROM')),
    onRcptTo: ({ address }, _session, done) => done(refusal(address) ?? refusal('RCPT TO')),
    async onData(stream, { envelope, secure, user }, done) {
      const raw = Buffer.concat(await stream.toArray()).toString();
      if (raw.split('\r\n').some((line) => Buffer.byteLength(line) > 998)) {
        return done(Object.assign(new Error('Line too long'), { responseCode: 500 }));
      }
      if (refuse.DATA) return done(refusal('DATA'));
      received.push({
        raw,
        mail: await simpleParser(raw),
        sender: envelope.mailFrom && envelope.mailFrom.address,
        recipients: envelope.rcptTo.map(({ address }) => address),
        secure,
        user,
      });
      done();
    },
  });
  // Clients that distrust the certificate hang up in the handshake.
  server.on('error', () => undefined);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.server.address() as AddressInfo;

  return {
    received,
    refuse,
    /** The settings of an email channel that uses this server. */
    account: { host: '127.0.0.1', port, security, ...login, ...(pems && { caCertificate: pems.cert }) },
    close: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
