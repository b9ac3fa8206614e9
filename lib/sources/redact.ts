import { MASK } from '@/lib/channels/masking';

// By its ending, so that `access_token` and `dbPassword` match, and `token_count` and `dedup_key` do not.
// A scanner's `snippet` is the leaked secret that it found.
const SECRET_NAME = `(?:${[
  'password|passwd|passphrase|[_-]pass|secret|token|authorization|cookie|credentials?|snippet',
  'connection_?string|unsubscribeurl',
  '(?:api|access|private|secret|routing|service|integration|license|tls)[_-]?key',
].join('|')})`;
const JSON_MEMBER = new RegExp(
  String.raw`(${SECRET_NAME}"\s*:\s*)(?:"[^"\\]*(?:\\.[^"\\]*)*"?|\d[\d.e+-]*)`,
  'gi',
);
/** Of JSON that is itself within a string. */
const QUOTED_MEMBER = new RegExp(
  String.raw`(${SECRET_NAME}\\"\s*:\s*\\")(?:[^"\\]|\\[^"\\]|\\\\(?:\\.|[^"\\])){1,8192}`,
  'gi',
);
const PARAMETER = new RegExp(
  String.raw`((?:${SECRET_NAME}|(?:[?&]|\\u0026)(?:key|sig|signature))=)[^\s&"'\\<>]+`,
  'gi',
);
const URL_PASSWORD = /(:\\?\/\\?\/[^\s:/@"\\]{0,200}:)[^\s/@"\\]{1,200}(?=@)/g;
const BEARER = /\b((?:Bearer|GenieKey) )[\w.~+/=-]{16,}/g;
const SECRET_HEADER = /auth|cookie|signature|token|secret|password|credential|key$/i;
// Masking a short word wherever it occurs would spoil the body, and give the word away.
const SHORTEST_SECRET = 8;

/** Works on the text, so that JSON stays as it was written, long numbers included, and can still be read. */
export function redactText(text: string, secrets: string[] = []): string {
  return secrets
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .reduce((clean, secret) => clean.replaceAll(secret, MASK), text)
    .replace(JSON_MEMBER, `$1"${MASK}"`)
    .replace(QUOTED_MEMBER, `$1${MASK}`)
    .replace(PARAMETER, `$1${MASK}`)
    .replace(URL_PASSWORD, `$1${MASK}`)
    .replace(BEARER, `$1${MASK}`);
}

export function redactHeaders(headers: Headers, secrets: string[]): Record<string, string> {
  const isSecret = (name: string, value: string): boolean =>
    SECRET_HEADER.test(name) || secrets.includes(value);
  return Object.fromEntries(
    [...headers].map(([name, value]) => [name, isSecret(name, value) ? MASK : redactText(value, secrets)]),
  );
}
