import { MASK } from '@/lib/channels/masking';
import { isRecord, type Json } from '@/lib/platform/json';
import { shorten, storableText } from '@/lib/platform/text';

export type Mask = (text: string) => string;

const MOST_CHARACTERS = 4000;
const MOST_ITEMS = 50;
const DEEPEST = 8;

const SECRET_WORD = [
  'password|passwd|passphrase|[_-]pass|pwd|secret|token|authorization|cookie|credentials?',
  '(?:api|access|private|secret|routing|service|integration|license|tls|signing|encryption)[ _-]?key',
].join('|');
const SECRET_NAME = new RegExp(`(?:${SECRET_WORD}|snippet|dsn|connection_?string)$`, 'i');

// Wider than what the request log masks: masking too much costs a model little, and this text leaves the building.
const PATTERNS: [RegExp, string][] = [
  [/-----BEGIN [A-Z ]{0,30}PRIVATE KEY-----[^]*?(?:-----END [A-Z ]{0,30}-----|$)/g, MASK],
  [
    new RegExp(
      String.raw`((?:${SECRET_WORD})['"]?[ \t]{0,8}[:=][ \t]{0,8})(?:"[^"]*"?|'[^']*'?|(?:Basic |Bearer |Token )?\S+)`,
      'gi',
    ),
    `$1${MASK}`,
  ],
  [/\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g, MASK],
  [
    /\b(?:AKIA|ASIA)[A-Z\d]{16}\b|\b(?:sk-|xai-|xox[a-z]-|gh[pousr]_|github_pat_|glpat-|whsec_|[sr]k_live_|AIza)[\w+/=-]{12,}/g,
    MASK,
  ],
  [/(https?:\/\/[^\s/]{1,200})\/\S{0,300}?(?:webhook|hooks?\/|services\/T)\S*/gi, `$1/${MASK}`],
];

function redactString(text: string, hideKnown: Mask): string {
  // Cut well past the limit first, so that no secret is cut in two and then missed.
  const masked = PATTERNS.reduce(
    (clean, [pattern, mask]) => clean.replace(pattern, mask),
    hideKnown(text.slice(0, 4 * MOST_CHARACTERS)),
  );
  return storableText(shorten(masked, MOST_CHARACTERS));
}

/** A bounded copy without what `hideKnown` hides, nor anything that is named or shaped like a secret. */
export function redact(value: unknown, hideKnown: Mask, depth = 0): Json {
  if (typeof value === 'string') return redactString(value, hideKnown);
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (value instanceof Date) return value.toISOString();
  if (depth >= DEEPEST) return null;
  if (Array.isArray(value))
    return value.slice(0, MOST_ITEMS).map((item) => redact(item, hideKnown, depth + 1));
  if (!isRecord(value)) return null;
  const isSecret = (key: string): boolean =>
    SECRET_NAME.test((key === 'value' ? String(value.label ?? value.name) : key).trim());
  return Object.fromEntries(
    Object.entries(value)
      .slice(0, MOST_ITEMS)
      .map(([key, item]) => [
        redactString(key, hideKnown),
        isSecret(key) ? MASK : redact(item, hideKnown, depth + 1),
      ]),
  );
}
