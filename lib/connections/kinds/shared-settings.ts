import { choiceField, secretField, textField } from '@/lib/channels/kinds/settings';
import { basicAuthorization } from './http';

export const HEADER_TEXT: [RegExp, string] = [/^[!-~]+$/, 'Must be ASCII without spaces'];

/** For a URL that is shown and has paths added to it. */
export function baseUrlFault({ username, password, href }: URL): string | undefined {
  if (username || password) return 'Leave the user name and password out: they have fields of their own';
  return /[?#]/.test(href) ? 'Must have no query or fragment' : undefined;
}

/** Prometheus and Loki have no accounts: a proxy or a hosted service in front of them checks these. */
export const GATEWAY_FIELDS = {
  auth: choiceField({
    label: 'Authentication',
    choices: { none: 'None', bearer: 'Bearer token', basic: 'User name and password' },
    default: 'none',
  }),
  token: secretField({
    label: 'Token',
    maxLength: 8000,
    pattern: HEADER_TEXT,
    showWhen: { field: 'auth', values: ['bearer'] },
  }),
  username: textField({ label: 'User name', showWhen: { field: 'auth', values: ['basic'] } }),
  password: secretField({ label: 'Password', showWhen: { field: 'auth', values: ['basic'] } }),
  tenant: textField({
    label: 'Tenant',
    help: 'Sent as X-Scope-OrgID.',
    pattern: HEADER_TEXT,
    optional: true,
    advanced: true,
  }),
};

type Gateway = Partial<Record<'token' | 'username' | 'password' | 'tenant', string>>;

/** Credentials without `auth` would otherwise be dropped as hidden. */
export function inferAuth(given: Record<string, unknown>): Record<string, unknown> {
  return { auth: given.token ? 'bearer' : given.password ? 'basic' : undefined, ...given };
}

export function gatewayHeaders({ token, username, password, tenant }: Gateway): Record<string, string> {
  return {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(password && { authorization: basicAuthorization(username ?? '', password) }),
    ...(tenant && { 'x-scope-orgid': tenant }),
  };
}
