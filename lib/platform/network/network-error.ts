import { codeOf, messageOf } from '../errors';

export type NetworkFault =
  | 'blocked'
  | 'plain-http'
  | 'dns'
  | 'refused'
  | 'unreachable'
  | 'reset'
  | 'timeout'
  | 'certificate'
  | 'tls'
  | 'proxy'
  | 'protocol';

/** No reply came. Holds a host and port at most, never the path, which may be a secret. */
export class NetworkError extends Error {
  override readonly name = 'NetworkError';

  constructor(
    readonly fault: NetworkFault,
    readonly host: string,
    /** The refused address, the system's error code, or the time allowed. */
    readonly detail: string,
  ) {
    super(`${fault} (${host}): ${detail}`);
  }
}

/** By name, since Next's bundle and the server's each hold a copy of the class. */
export function isNetworkError(error: unknown): error is NetworkError {
  return error instanceof Error && error.name === 'NetworkError';
}

const FAULT_BY_CODE: [RegExp, NetworkFault][] = [
  [/^(ENOTFOUND|EAI_|ENODATA|ESERVFAIL)/, 'dns'],
  [/^ECONNREFUSED$/, 'refused'],
  [/^(EHOSTUNREACH|ENETUNREACH|EHOSTDOWN|EADDRNOTAVAIL)$/, 'unreachable'],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET)$/, 'reset'],
  [/^ETIMEDOUT$|TIMEOUT$/, 'timeout'],
  [/CERT|^UNABLE_TO_(VERIFY|GET_ISSUER)/, 'certificate'],
  [/^(ERR_SSL_|ERR_TLS_|EPROTO$)/, 'tls'],
];

export function toNetworkError(error: unknown, host: string): NetworkError {
  if (isNetworkError(error)) return error;
  const code = codeOf(error);
  const fault = FAULT_BY_CODE.find(([pattern]) => pattern.test(code ?? ''))?.[1];
  return new NetworkError(fault ?? 'protocol', host, (fault && code) ?? messageOf(error));
}

export function timedOut(host: string, timeoutMs: number): NetworkError {
  return new NetworkError('timeout', host, `${timeoutMs / 1000} s`);
}
