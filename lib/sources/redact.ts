import { MASK } from '@/lib/channels/masking';

// By its ending, so that `access_token` and `dbPassword` match, and `token_count` and `dedup_key` do not.
const SECRET_NAME =
  '(?:password|passwd|passphrase|secret|token|authorization|cookie|credentials?|(?:api|access|private|secret|routing|service|integration|license)[_-]?key)';
const JSON_MEMBER = new RegExp(
  `(${SECRET_NAME}"\\s*:\\s*)(?:"[^"\\\\]*(?:\\\\.[^"\\\\]*)*"|\\d[\\d.]*)`,
  'gi',
);
const PARAMETER = new RegExp(`((?:${SECRET_NAME}|[?&](?:key|sig|signature))=)[^\\s&"'\\\\<>]+`, 'gi');
const URL_PASSWORD = /(:\\?\/\\?\/[^\s:/@"\\]{0,200}:)[^\s/@"\\]{1,200}(?=@)/g;
const BEARER = /\b((?:Bearer|GenieKey) )[\w.~+/=-]{16,}/g;
const SECRET_HEADER = /auth|cookie|signature|token|secret|password|credential|key$/i;
const SHORTEST_SECRET = 4;

/** Works on the text, so that JSON stays as it was written, long numbers included, and can still be read. */
export function redactText(text: string, secrets: string[] = []): string {
  return secrets
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .reduce((clean, secret) => clean.replaceAll(secret, MASK), text)
    .replace(JSON_MEMBER, `$1"${MASK}"`)
    .replace(PARAMETER, `$1${MASK}`)
    .replace(URL_PASSWORD, `$1${MASK}`)
    .replace(BEARER, `$1${MASK}`);
}

export function redactHeaders(headers: Headers, secrets: string[]): Record<string, string> {
  return Object.fromEntries(
    [...headers].map(([name, value]) => [name, SECRET_HEADER.test(name) ? MASK : redactText(value, secrets)]),
  );
}
