import { isRecord } from '@/lib/platform/json';
import { MASK, secretsIn } from './masking';
import type { DraftChannel } from './open';

// Masking every "a" or "on" would make a record unreadable and give the value away.
const SHORTEST_MASKED = 4;
const SHORTEST_TOKEN = 8;
const SECRET_HEADER = /authorization|cookie|signature|token|secret|api-?key/i;

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return Array.isArray(value) || isRecord(value) ? Object.values(value).flatMap(stringsIn) : [];
}

/** Services often echo only a part of a URL or header: the path, or the token alone. */
function partsOf(secret: string): string[] {
  const url = /^https?:/i.test(secret) ? URL.parse(secret) : null;
  if (!url) return [/^(?:Bearer|Basic|Token) +(\S+)$/i.exec(secret)?.[1] ?? secret];
  const segments = url.pathname.split('/').filter(Boolean);
  const tokens = [
    ...segments.filter((part) => /\d/.test(part)),
    ...segments.slice(-1),
    ...url.searchParams.values(),
  ];
  const long = [url.pathname + url.search, url.pathname, ...tokens].filter(
    (part) => part.length >= SHORTEST_TOKEN,
  );
  return [url.href, url.password, ...long];
}

function spellingsOf(text: string): string[] {
  const escape = (raw: string): string => JSON.stringify(raw).slice(1, -1);
  const json = escape(text);
  const form = new URLSearchParams({ '': text }).toString().slice(1);
  // Escaped twice when a gateway quotes a JSON error inside its own.
  return [
    text,
    json,
    escape(json),
    json.replaceAll('/', '\\/'),
    form,
    encodeURIComponent(text.toWellFormed()),
  ];
}

/** Each way in which a secret, or a telling part of it, may come back. */
export function tracesOf(secret: string): string[] {
  return [secret, ...partsOf(secret)].filter((part) => part.length >= SHORTEST_MASKED).flatMap(spellingsOf);
}

/** Removes a channel's secrets from whatever is about to be stored, shown or logged. */
export class Redactor {
  private spellings: string[] = [];
  private readonly whole = new Set<string>();
  private readonly secretOrigins = new Set<string>();

  constructor({
    kind,
    config,
    vault,
  }: Pick<DraftChannel, 'config' | 'vault'> & { kind: Pick<DraftChannel['kind'], 'settings'> }) {
    for (const secret of secretsIn(kind, config)) this.conceal(secret);
    this.concealVault(vault);
  }

  concealVault(vault: unknown): void {
    for (const value of stringsIn(vault)) if (value.length >= SHORTEST_TOKEN) this.conceal(value);
  }

  conceal(secret: string): void {
    if (this.whole.has(secret)) return;
    this.whole.add(secret);
    if (/^https?:/i.test(secret)) this.secretOrigins.add(URL.parse(secret)?.origin ?? '');
    this.spellings = [...new Set([...this.spellings, ...tracesOf(secret)])].sort(
      (a, b) => b.length - a.length,
    );
  }

  text(text: string): string {
    return this.spellings.reduce((clean, secret) => clean.replaceAll(secret, MASK), text);
  }

  url(url: string): string {
    const { origin, pathname, search } = new URL(url);
    return this.secretOrigins.has(origin) ? `${origin}/${MASK}` : origin + this.text(pathname + search);
  }

  headers(headers: Record<string, string> = {}): Record<string, string> {
    const hide = (name: string, value: string): string =>
      SECRET_HEADER.test(name) || this.whole.has(value) ? MASK : this.text(value);
    return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, hide(name, value)]));
  }
}

const redactors = new WeakMap<object, Redactor>();

/** One for each opened channel, so that a batch of sends shares the work of making it. */
export function redactorFor(channel: DraftChannel): Redactor {
  const redactor = redactors.get(channel) ?? new Redactor(channel);
  redactors.set(channel, redactor);
  return redactor;
}
