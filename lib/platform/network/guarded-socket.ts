import { lookup } from 'node:dns/promises';
import { connect, isIP, type LookupFunction, type Socket } from 'node:net';
import { type AddressRange, judgeAddress } from './address-guard';
import { NetworkError, timedOut, toNetworkError } from './network-error';
import { DEFAULT_TIMEOUT_MS } from './timeouts';
import type { Resolver } from './types';

export interface Guard {
  allowedNetworks: AddressRange[];
  resolver: Resolver;
}

interface SocketOptions {
  timeoutMs?: number;
  /** Keeps plain HTTP inside the networks that the operator allowed. */
  plainHttp?: boolean;
}

/** A lookup holds one of Node's few threads and cannot be called off, so a name that hangs gets only one. */
export function sharingLookups(resolver: Resolver): Resolver {
  const pending = new Map<string, Promise<string[]>>();
  return (host) => {
    const answer = pending.get(host) ?? resolver(host).finally(() => pending.delete(host));
    pending.set(host, answer);
    return answer;
  };
}

export const systemResolver: Resolver = sharingLookups(async (host) =>
  (await lookup(host, { all: true })).map(({ address }) => address),
);

/** The addresses of `host` that may be reached. Rejects when there is none. */
export async function permittedAddresses(guard: Guard, host: string, plainHttp = false): Promise<string[]> {
  const addresses = isIP(host) ? [host] : await guard.resolver(host);
  const verdicts = addresses.map((address) => judgeAddress(address, guard.allowedNetworks));
  const permitted = addresses.filter(
    (_, i) => verdicts[i] === 'allowed' || (verdicts[i] === 'public' && !plainHttp),
  );
  if (permitted.length > 0) return permitted;
  const [first] = addresses;
  if (!first) throw new NetworkError('dns', host, 'ENODATA');
  throw new NetworkError(verdicts.includes('public') ? 'plain-http' : 'blocked', host, first);
}

/** Answers every lookup with these addresses. */
export function pinnedTo(addresses: string[]): { lookup: LookupFunction; autoSelectFamily: true } {
  const checked = addresses.map((address) => ({ address, family: isIP(address) }));
  return { lookup: (_host, _options, done) => setImmediate(done, null, checked), autoSelectFamily: true };
}

/** Connects to the very addresses that were checked, so a second DNS answer cannot redirect it. */
export function openSocket(
  guard: Guard,
  host: string,
  port: number,
  options: SocketOptions = {},
): Promise<Socket> {
  const { timeoutMs = DEFAULT_TIMEOUT_MS, plainHttp } = options;
  return new Promise((resolve, reject) => {
    let socket: Socket | undefined;
    let failed = false;
    const fail = (error: unknown): void => {
      failed = true;
      clearTimeout(timer);
      socket?.destroy();
      reject(toNetworkError(error, `${host}:${port}`));
    };
    const timer = setTimeout(() => fail(timedOut(`${host}:${port}`, timeoutMs)), timeoutMs);
    const dial = (addresses: string[]): void => {
      if (failed) return;
      const opening = (socket = connect({ host, port, ...pinnedTo(addresses), noDelay: true }));
      opening.once('error', fail).once('connect', () => {
        clearTimeout(timer);
        resolve(opening);
      });
    };
    permittedAddresses(guard, host, plainHttp).then(dial).catch(fail);
  });
}
