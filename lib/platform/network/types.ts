import type { Socket } from 'node:net';
import type { Probes, Trust } from './probes/types';
import type { SmtpReply, SmtpRequest } from './smtp';

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS';
  url: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** For the whole exchange, connecting included. */
  timeoutMs?: number;
  /** The rest of a longer reply is not read. */
  maxReplyBytes?: number;
  /** Asks for the reply's `bytes`. */
  keepBytes?: boolean;
  /** A proxy's URL, in place of the server's own. It passes the address guard, as the target does. */
  proxy?: string;
  /** A monitor's request: it gets a connection of its own, may use plain HTTP to a public address, and has its body decoded. */
  probe?: Trust;
}

export interface HttpReply {
  status: number;
  /** Names are in lower case. */
  headers: Record<string, string>;
  text: string;
  /** If asked for, and only if the whole body came. */
  bytes?: Buffer;
  /** Of a probe's body: why only its start is here. */
  cutShort?: 'too-long' | 'broke-off';
}

/** The one door to the network. Each method rejects with a `NetworkError` when no reply came. */
export interface Network {
  /** Follows no redirect. */
  http(request: HttpRequest): Promise<HttpReply>;
  smtp(request: SmtpRequest): Promise<SmtpReply>;
  tcp(host: string, port: number, timeoutMs?: number): Promise<Socket>;
  probes: Probes;
  close(): Promise<void>;
}

/** Host name to IP addresses. */
export type Resolver = (host: string) => Promise<string[]>;
