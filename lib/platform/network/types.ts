import type { Socket } from 'node:net';
import type { SmtpReply, SmtpRequest } from './smtp';

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  url: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** For the whole exchange, connecting included. */
  timeoutMs?: number;
  /** The rest of a longer reply is not read. */
  maxReplyBytes?: number;
}

export interface HttpReply {
  status: number;
  /** Names are in lower case. */
  headers: Record<string, string>;
  text: string;
}

/** The one door to the network. Each method rejects with a `NetworkError` when no reply came. */
export interface Network {
  /** Follows no redirect. */
  http(request: HttpRequest): Promise<HttpReply>;
  smtp(request: SmtpRequest): Promise<SmtpReply>;
  tcp(host: string, port: number, timeoutMs?: number): Promise<Socket>;
  close(): Promise<void>;
}

/** Host name to IP addresses. */
export type Resolver = (host: string) => Promise<string[]>;

export const DEFAULT_TIMEOUT_MS = 10_000;
