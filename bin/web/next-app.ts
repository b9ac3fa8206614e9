import type { IncomingMessage, ServerResponse } from 'node:http';
import { problemResponse } from '@/app/api/problem';
import { NONCE_HEADER, PATH_HEADER } from '@/components/common/return-path';
import { basePathOf, provideBasePath } from '@/lib/platform/base-path';
import type { Runtime } from '@/lib/platform/runtime';
import { type Settings, StartupError } from '@/lib/platform/settings';
import { PACKAGE_ROOT } from '../package-paths';
import { pagePolicy, POLICY_HEADER } from './browser-headers';
import { refusalOf } from './screen-request';
import type { Handler } from './with-fast-routes';

const LOOPBACK_FOR: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** Next and next-auth take these from the environment alone, some as they load. */
function prepareEnvironment({ host, port, publicUrl }: Settings, dev: boolean): void {
  const basePath = basePathOf(publicUrl);
  if (dev && basePath)
    throw new StartupError('`npm run dev` serves only at the root: take the path off TOCSIN_URL.');
  provideBasePath(basePath);
  const own = LOOPBACK_FOR[host] ?? host;
  Object.assign(process.env, {
    NODE_ENV: dev ? 'development' : 'production',
    NEXT_TELEMETRY_DISABLED: '1',
    // Where Next fetches the page that a server action redirects to. Behind TLS it would guess https.
    __NEXT_PRIVATE_ORIGIN: `http://${own.includes(':') ? `[${own}]` : own}:${port}`,
    AUTH_TRUST_HOST: 'true',
  });
  delete process.env.NEXTAUTH_URL;
  // With no public address given, sign-in follows the request, so 127.0.0.1 and localhost both work.
  if (process.env.TOCSIN_URL?.trim()) process.env.AUTH_URL = new URL(publicUrl).origin;
  else delete process.env.AUTH_URL;
}

/** The address as the person would see it, without the parameter that Next's router adds. */
function pageAddress(target = '/'): string {
  const url = URL.parse(target, 'http://console.invalid');
  url?.searchParams.delete('_rsc');
  return url ? url.pathname + url.search : '/';
}

function prepareRequest(
  { headers, url }: IncomingMessage,
  response: ServerResponse,
  settings: Settings,
  dev: boolean,
): void {
  const { origin, host } = new URL(settings.publicUrl);
  // Server actions compare the two, and many proxies do not pass the host on. A client's own is never used.
  headers['x-forwarded-host'] = headers.origin === origin ? host : headers.host;
  // Pages and scripts are compressed. The API is not: gzip would hold back its event streams.
  if (url?.startsWith('/api/')) delete headers['accept-encoding'];

  const { nonce, policy } = pagePolicy(dev);
  // Next takes the nonce for its own scripts from the policy on the request.
  Object.assign(headers, { [PATH_HEADER]: pageAddress(url), [NONCE_HEADER]: nonce, [POLICY_HEADER]: policy });
  response.setHeader(POLICY_HEADER, policy);
}

async function send(answer: Response, response: ServerResponse): Promise<void> {
  response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
}

export async function startNext(
  { settings, log }: Runtime,
  dev: boolean,
): Promise<{ handle: Handler; close(): Promise<void> }> {
  prepareEnvironment(settings, dev);
  process.chdir(PACKAGE_ROOT);
  const { default: next } = await import('next');
  const app = next({ dev, dir: PACKAGE_ROOT, hostname: settings.host, port: settings.port });
  await app.prepare();
  const handle = app.getRequestHandler();

  return {
    async handle(request, response) {
      const refusal = refusalOf(request, settings.publicUrl);
      if (refusal) return send(problemResponse(refusal, log), response);
      prepareRequest(request, response, settings, dev);
      return handle(request, response);
    },
    close: () => app.close(),
  };
}
