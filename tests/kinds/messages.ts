import fc from 'fast-check';
import { buildCard, type Card } from '@/lib/channels/kinds/card';
import { type CardOptions, cardOptionsSchema, type Message } from '@/lib/channels/kinds/message';
import { normaliseEvent } from '@/lib/events/normalise';
import { type EventInput, eventInputSchema } from '@/lib/events/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { newId } from '@/lib/platform/ids';

export const NOW = new Date('2027-03-09T10:00:00Z');
export const PUBLIC_URL = 'https://ops.example.com';
export const INCIDENT_ID = '01990000-0000-7000-8000-000000000042';
export const INCIDENT_URL = `${PUBLIC_URL}/incidents/${INCIDENT_ID}`;

const STATUS_AFTER = {
  opened: 'open',
  updated: 'open',
  escalated: 'open',
  acknowledged: 'acknowledged',
  resolved: 'resolved',
} as const;

export type Step = keyof typeof STATUS_AFTER;

/** A notice, or with `step` a message about an incident. */
export function messageOf(event: EventInput = {}, step?: Step): Message {
  const content = normaliseEvent(eventInputSchema.parse({ title: 'Disk full', ...event }));
  const notice = {
    ...content,
    id: newId(),
    timestamp: NOW.toISOString(),
    traceId: 'trace-1',
    incident: null,
  };
  if (!step) return notice;
  const counts = { number: 42, alertCount: 1, firingCount: 1, openedAt: NOW.toISOString() };
  const incident = { id: INCIDENT_ID, url: INCIDENT_URL, status: STATUS_AFTER[step], ...counts };
  return { ...notice, type: `incident.${step}`, incident };
}

export function cardOf(message: Message, options: Partial<CardOptions> = {}): Card {
  return buildCard(message, cardOptionsSchema.parse(options));
}

/** Mentions, disguised links and markup of every service. */
export const MARKUP = [
  '<!channel>',
  '<@U024BE7LH>',
  '<users/all>',
  '@everyone',
  '@channel',
  '&#64;here',
  '<at>All</at>',
  '<https://evil.example|here>',
  '[here](https://evil.example)',
  '![x](https://evil.example)',
  '<a href="https://evil.example">here</a>',
  '<script>',
  '</b>',
  '<Dial>',
  '{{DATE(2027-01-01T00:00:00Z)}}',
  '*bold*',
  '_slanted_',
  '~~gone~~',
  '||hidden||',
  '```',
  '\n# heading',
  '\n- item',
  '\n> quote',
  '&amp;',
  '&',
  '"',
  '\\',
];

const CHARACTERS = [
  'word ',
  ' ',
  '\n',
  '\r\n',
  '\t',
  '\u0001',
  'é',
  'e\u0301',
  '数据库',
  '😀',
  '👨‍👩‍👧‍👦',
  '🇳🇱',
  'שלום',
  '€',
  '\ud83d',
];

const phrase = fc
  .array(fc.oneof(fc.constantFrom(...MARKUP, ...CHARACTERS), fc.string()), { maxLength: 8 })
  .map((parts) => parts.join(''));

function text(...repeats: number[]) {
  return fc.tuple(phrase, fc.constantFrom(...repeats)).map(([part, count]) => part.repeat(count));
}

const link = text(1, 1, 10, 100).map((path) => `https://source.example/a(b)|c?x=1&y=${path}`);
const field = fc.record({ label: text(1, 1, 30), value: text(0, 1, 1, 20, 200) });
const finding = fc.record({ title: text(1, 5), location: text(1), snippet: text(1), url: link });

/** Any event that intake lets through. Its title starts with "Marker". */
export const anyEvent: fc.Arbitrary<EventInput> = fc.record(
  {
    title: text(0, 1, 5, 100).map((rest) => `Marker ${rest}`),
    severity: fc.constantFrom(...SEVERITIES),
    body: text(1, 10, 200, 3000),
    fields: fc.oneof(fc.array(field, { maxLength: 4 }), fc.array(field, { maxLength: 110, size: 'max' })),
    labels: fc.dictionary(text(1), text(1, 20), { maxKeys: 4 }),
    url: link,
    findings: fc.array(finding, { maxLength: 30, size: 'max' }),
    reportUrl: link,
  },
  { requiredKeys: ['title', 'severity'] },
);

/** As large as intake allows, in characters that grow most when escaped. */
export const LARGEST_EVENT: EventInput = {
  title: `Marker ${MARKUP.join(' ').repeat(5)}`,
  severity: 'critical',
  body: '数据库 😀 & <b> *x* "\n'.repeat(12_000),
  fields: Array.from({ length: 100 }, (_, i) => ({
    label: `<${i}>`.repeat(60),
    value: i ? '&é'.repeat(2048) : '',
  })),
  url: `https://source.example/?${'a=1&'.repeat(2000)}`,
};
