import type { Settings } from '@/lib/platform/settings';
import { PACKAGE_ROOT } from '../package-paths';
import type { Handler } from './with-fast-routes';

const LOOPBACK_FOR: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** Next and next-auth take these from the environment alone, some as they load. */
function prepareEnvironment({ host, port, publicUrl }: Settings, dev: boolean): void {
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

export async function startNext(
  settings: Settings,
  dev: boolean,
): Promise<{ handle: Handler; close(): Promise<void> }> {
  prepareEnvironment(settings, dev);
  process.chdir(PACKAGE_ROOT);
  const { default: next } = await import('next');
  const app = next({ dev, dir: PACKAGE_ROOT, hostname: settings.host, port: settings.port });
  await app.prepare();
  const handle = app.getRequestHandler();
  const publicUrl = new URL(settings.publicUrl);

  return {
    handle(request, response) {
      const { headers } = request;
      // Server actions compare the two, and many proxies do not pass the host on.
      if (headers.origin === publicUrl.origin) headers['x-forwarded-host'] = publicUrl.host;
      // Pages and scripts are compressed. The API is not: gzip would hold back its event streams.
      if (request.url?.startsWith('/api/')) delete headers['accept-encoding'];
      return handle(request, response);
    },
    close: () => app.close(),
  };
}
