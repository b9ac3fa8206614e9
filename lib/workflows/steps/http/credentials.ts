import type { FieldError } from '@/lib/platform/errors';

export const CREDENTIAL_HEADER = /authorization|cookie|token|secret|password|api-?key/i;
const message = 'Everyone in the workspace can read this. Add it as a secret, and write {{ secrets.NAME }}';

/** A step's configuration is neither sealed nor masked. */
export function plainCredentials({
  url = '',
  headers,
}: {
  url?: string;
  headers: Record<string, string>;
}): FieldError[] {
  const fields = Object.entries(headers)
    .filter(([name, value]) => CREDENTIAL_HEADER.test(name) && value && !/\{[{%]/.test(value))
    .map(([name]) => `headers.${name}`);
  if (/^https?:\/\/[^/@{]*:[^/@{]+@/i.test(url)) fields.push('url');
  return fields.map((field) => ({ field, message }));
}
