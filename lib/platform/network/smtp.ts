import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type SMTPConnection from 'nodemailer/lib/smtp-connection/index.js';
import { codeOf } from '../errors';
import { NetworkError, timedOut, toNetworkError } from './network-error';
import { timeToSend } from './timeouts';

export interface Mailbox {
  /** Empty when there is only an address. */
  name: string;
  address: string;
}

export interface Mail {
  from: Mailbox;
  to: Mailbox[];
  cc: Mailbox[];
  bcc: Mailbox[];
  replyTo: Mailbox[];
  subject: string;
  text: string;
  html: string;
  messageId: string;
  date: Date;
  headers: Record<string, string>;
  attachments?: { name: string; contentType: string; content: Buffer }[];
}

export interface SmtpRequest {
  host: string;
  port: number;
  /** `starttls` fails rather than go on unencrypted. */
  security: 'tls' | 'starttls' | 'none';
  login?: { username: string; password: string };
  /** In PEM form, trusted instead of the system's authorities. */
  caCertificate?: string;
  mail: Mail;
  /** For the whole exchange, connecting included. */
  timeoutMs?: number;
}

export type SmtpCommand = 'CONNECT' | 'EHLO' | 'STARTTLS' | 'AUTH' | 'MAIL FROM' | 'RCPT TO' | 'DATA';

export interface SmtpReply {
  status: number;
  text: string;
  /** Null when the server took the message, for some recipients at least. */
  failedCommand: SmtpCommand | null;
  accepted: string[];
  rejected: { address: string; status: number; text: string }[];
}

type Connect = (host: string, port: number, timeoutMs?: number) => Promise<Socket>;
type SmtpError = SMTPConnection.SMTPError & { recipient?: string; rejectedErrors?: SmtpError[] };

const MAX_REPLY_BYTES = 256 * 1024;
const SLICE_BYTES = 128 * 1024;
const SIZE_CHECK_MS = 50;
const QUIT_GRACE_MS = 1000;
const COMMANDS: SmtpCommand[] = ['EHLO', 'STARTTLS', 'AUTH', 'MAIL FROM', 'RCPT TO', 'DATA'];

function refusals(errors: SmtpError[] = []): SmtpReply['rejected'] {
  return errors.map(({ recipient = '', responseCode = 0, response = '' }) => ({
    address: recipient,
    status: responseCode,
    text: response,
  }));
}

/** Undefined when the server said nothing that is SMTP. */
function refusalReply({ responseCode, response, command, rejectedErrors }: SmtpError): SmtpReply | undefined {
  if (!responseCode || !response || responseCode < 400 || responseCode > 599) return undefined;
  return {
    status: responseCode,
    text: response,
    failedCommand: COMMANDS.find((name) => command?.startsWith(name)) ?? 'CONNECT',
    accepted: [],
    rejected: refusals(rejectedErrors),
  };
}

/** Nodemailer overwrites the system's error code with its own, so the text has to tell TLS faults apart. */
function networkFault(error: SmtpError, target: string): NetworkError {
  const reason = 'reason' in error && typeof error.reason === 'string' ? error.reason : error.message;
  const code = codeOf(error);
  if (code === 'EPROTOCOL' || error.response)
    return new NetworkError('protocol', target, reason.slice(0, 200));
  if (/certificate/i.test(error.message)) return new NetworkError('certificate', target, reason);
  if (/SSL routines/.test(error.message)) return new NetworkError('tls', target, reason);
  if (['ESOCKET', 'ECONNECTION', 'ETLS'].includes(code ?? ''))
    return new NetworkError('reset', target, reason);
  return toNetworkError(error, target);
}

/** Encoding a large file at once would hold up every other message. */
async function* inSlices(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    if (at > 0) await setImmediate();
    yield bytes.subarray(at, at + SLICE_BYTES);
  }
}

async function compose(mail: Mail): Promise<Buffer> {
  const { default: MailComposer } = await import('nodemailer/lib/mail-composer/index.js');
  const attachments = mail.attachments?.map(({ name, contentType, content }) => ({
    filename: name,
    contentType,
    contentTransferEncoding: 'base64' as const,
    content: Readable.from(inSlices(content)),
  }));
  return new MailComposer({ ...mail, attachments, disableFileAccess: true, disableUrlAccess: true })
    .compile()
    .build();
}

function converse(connection: SMTPConnection, { login, mail }: SmtpRequest, raw: Buffer): Promise<SmtpReply> {
  const recipients = [...mail.to, ...mail.cc, ...mail.bcc].map(({ address }) => address);
  const data = mail.attachments ? Readable.from(inSlices(raw)) : raw;
  return new Promise((resolve, reject) => {
    const send = (): void =>
      connection.send({ from: mail.from.address, to: [...new Set(recipients)] }, data, (error, sent) => {
        if (error) return reject(error);
        resolve({
          status: Number.parseInt(sent.response, 10),
          text: sent.response,
          failedCommand: null,
          accepted: sent.accepted,
          rejected: refusals(sent.rejectedErrors),
        });
      });
    connection.on('error', reject);
    // A server that hangs up before its greeting raises no error.
    connection.once('end', () => reject(Object.assign(new Error('Closed at once'), { code: 'ECONNECTION' })));
    connection.connect(() => {
      if (!login) return send();
      connection.login({ user: login.username, pass: login.password }, (error) =>
        error ? reject(error) : send(),
      );
    });
  });
}

/** One message over one guarded connection. A refusal is a reply; only silence or noise is an error. */
export async function sendSmtp(connect: Connect, request: SmtpRequest): Promise<SmtpReply> {
  const { host, port, security, caCertificate } = request;
  const target = `${host}:${port}`;
  const { default: Connection } = await import('nodemailer/lib/smtp-connection/index.js');
  const raw = await compose(request.mail);
  const { timeoutMs = timeToSend(raw.length) } = request;

  const started = performance.now();
  const socket = await connect(host, port, timeoutMs);
  const connection = new Connection({
    connection: socket,
    host,
    port,
    secure: security === 'tls',
    requireTLS: security === 'starttls',
    ignoreTLS: security === 'none',
    tls: caCertificate ? { ca: caCertificate } : {},
  });
  let deadline: NodeJS.Timeout | undefined;
  let sizeCheck: NodeJS.Timeout | undefined;
  const limits = new Promise<never>((_resolve, reject) => {
    deadline = setTimeout(
      () => reject(timedOut(target, timeoutMs)),
      timeoutMs - (performance.now() - started),
    );
    // Polled, since TLS takes the socket's data events away.
    sizeCheck = setInterval(() => {
      if (socket.bytesRead > MAX_REPLY_BYTES)
        reject(new NetworkError('protocol', target, 'The reply is too long'));
    }, SIZE_CHECK_MS);
  });

  try {
    const reply = await Promise.race([converse(connection, request, raw), limits]);
    connection.quit();
    setTimeout(() => socket.destroy(), QUIT_GRACE_MS).unref();
    return reply;
  } catch (error) {
    connection.close();
    socket.destroy();
    const reply = refusalReply(error as SmtpError);
    if (reply) return reply;
    throw error instanceof NetworkError ? error : networkFault(error as SmtpError, target);
  } finally {
    clearTimeout(deadline);
    clearInterval(sizeCheck);
  }
}
