import { isIPv4 } from 'node:net';
import { type Guard, permittedAddresses } from '../guarded-socket';
import { timedOut, toNetworkError } from '../network-error';

export interface Deadline {
  leftMs(): number;
  /** Rejects with a `NetworkError` if `work` fails or outlasts the deadline. */
  race<Value>(work: Promise<Value>): Promise<Value>;
}

export function startDeadline(target: string, timeoutMs: number): Deadline {
  const end = performance.now() + timeoutMs;
  const leftMs = (): number => Math.max(1, Math.ceil(end - performance.now()));
  return {
    leftMs,
    race: (work) =>
      new Promise((resolve, reject) => {
        const timer = setTimeout(() => reject(timedOut(target, timeoutMs)), leftMs());
        void work
          .then(resolve, (error: unknown) => reject(toNetworkError(error, target)))
          .finally(() => clearTimeout(timer));
      }),
  };
}

/** One address that the guard permits. IPv4 comes first, as a datagram cannot fall back from a missing route. */
export async function checkedAddress(guard: Guard, host: string, deadline: Deadline): Promise<string> {
  const addresses = await deadline.race(permittedAddresses(guard, host));
  return addresses.find((address) => isIPv4(address)) ?? (addresses[0] as string);
}
