import { AsyncLocalStorage } from 'node:async_hooks';
import { RequestCookies } from 'next/dist/compiled/@edge-runtime/cookies';

// Stands for `next/headers` and `next/cache`, so that server actions run outside Next. See vitest.config.ts.

const current = new AsyncLocalStorage<Headers>();

export function withHeaders<Result>(given: Record<string, string>, work: () => Result) {
  return current.run(new Headers(given), work);
}

export const headers = async () => current.getStore()!;
export const cookies = async () => new RequestCookies(current.getStore()!);
export const refresh = () => undefined;
