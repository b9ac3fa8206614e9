import type { Socket } from 'node:net';

export interface SmtpRequest {
  host: string;
  port: number;
}

export interface SmtpReply {
  status: number;
  text: string;
}

export function sendSmtp(
  _connect: (host: string, port: number, timeoutMs?: number) => Promise<Socket>,
  _request: SmtpRequest,
): Promise<SmtpReply> {
  throw new Error('SMTP is not available yet.');
}
