import { randomBytes } from 'node:crypto';
import type { RequestListener } from 'node:http';
import { DAY, SECOND } from '@/lib/platform/clock';
import type { Settings } from '@/lib/platform/settings';

export const POLICY_HEADER = 'content-security-policy';

/** For every answer, whoever makes it. Pages replace the policy with their own. */
export function withBrowserHeaders({ publicUrl }: Settings, listener: RequestListener): RequestListener {
  const headers = new Map([
    [POLICY_HEADER, "default-src 'none'; frame-ancestors 'none'"],
    ['x-frame-options', 'DENY'],
    ['x-content-type-options', 'nosniff'],
    ['referrer-policy', 'same-origin'],
    ['cross-origin-resource-policy', 'same-origin'],
  ]);
  // Not for subdomains, which may be other people's.
  if (publicUrl.startsWith('https:'))
    headers.set('strict-transport-security', `max-age=${(365 * DAY) / SECOND}`);
  return (request, response) => {
    response.setHeaders(headers);
    listener(request, response);
  };
}

/** A policy for one page, under which only scripts with its nonce, and those that they load, can run. */
export function pagePolicy(dev: boolean): { nonce: string; policy: string } {
  const nonce = randomBytes(18).toString('base64');
  const directives = [
    "default-src 'none'",
    // In development React rebuilds the server's stack traces with eval.
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ''}`,
    // Menus, toasts and email previews are styled inline. A style cannot load anything from another host.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return { nonce, policy: directives.join('; ') };
}
