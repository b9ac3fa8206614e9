import type { Field, Findings } from '@/lib/events/schema';
import { oneLine, shorten } from '@/lib/platform/text';
import { type Badge, SEVERITY_BADGES, STATE_BADGES, type Tone, TONE_COLOURS } from './badges';
import { countFindings, listFindings, redactSnippets, selectFindings } from './findings';
import type { CardOptions, Message } from './message';
import { applyTemplates } from './templates';

export interface CardLink {
  role: 'acknowledge' | 'incident' | 'source' | 'report';
  /** Tocsin's own words, so it needs no escaping. */
  label: string;
  url: string;
}

/** A message worded for people, in no service's format. All of its text is plain, and none is escaped. */
export interface Card {
  /** Snippets are already redacted here, unless the channel shows them. */
  message: Message;
  /** One line, never empty. */
  title: string;
  /** What to show under the title: the description, then the findings that are listed. May be empty. */
  body: string;
  /** The body without the findings, for kinds that carry those as data. */
  description: string;
  /** `items` is empty when only the count is to be shown. */
  findings: Findings | null;
  /** No label or value is blank. */
  facts: Field[];
  /** The most important first. */
  links: CardLink[];
  severity: Badge;
  /** Null for a notice. */
  state: Badge | null;
  /** "Critical · Acknowledged by NAME · Incident #12". Every kind shows it, as `fitCard` adds its note here. */
  statusLine: string;
  /** The severity, until the incident is acknowledged or over. `colour` (`#rrggbb`) and `icon` follow it. */
  tone: Tone;
  colour: string;
  icon: string;
  /** Set by `fitCard`. */
  shortened: boolean;
  templated: boolean;
  warnings: string[];
}

const BLANK = '-';
const LONGEST_NAME = 60;
const LONGEST_NOTE = 120;

function toneOf({ incident, severity }: Message): Tone {
  if (!incident || incident.status === 'open') return severity;
  return incident.status === 'acknowledged' ? 'acknowledged' : 'resolved';
}

function statusLineOf({ incident, severity }: Message): string {
  const { word } = SEVERITY_BADGES[severity];
  if (!incident) return word;
  const { status, actorName, number, note, alertCount, firingCount } = incident;
  const actor = actorName && status !== 'open' ? ` by ${shorten(oneLine(actorName), LONGEST_NAME)}` : '';
  const parts = [word, STATE_BADGES[status].word + actor, `Incident #${number}`];
  if (alertCount > 1) parts.push(`${firingCount} of ${alertCount} alerts firing`);
  if (note) parts.push(shorten(oneLine(note), LONGEST_NOTE));
  return parts.join(' · ');
}

function factsOf({ fields, labels, findings }: Message): Field[] {
  const facts = findings ? [{ label: 'Findings', value: countFindings(findings) }] : [];
  const add = (label: string, value: string): void =>
    void facts.push({ label: oneLine(label) || BLANK, value: value.trim() || BLANK });
  for (const { label, value } of fields) add(label, value);
  for (const [label, value] of Object.entries(labels)) {
    if (!fields.some((field) => field.value === value && field.label === label)) add(label, value);
  }
  return facts;
}

function linksOf({ type, incident, url, findings }: Message, acknowledgeUrl?: string): CardLink[] {
  const links: CardLink[] = [];
  if (acknowledgeUrl) links.push({ role: 'acknowledge', label: 'Acknowledge', url: acknowledgeUrl });
  if (incident) links.push({ role: 'incident', label: 'Open incident', url: incident.url });
  if (findings?.reportUrl) links.push({ role: 'report', label: 'Full report', url: findings.reportUrl });
  if (url) links.push({ role: 'source', label: type === 'digest' ? 'Open the log' : 'View source', url });
  return links;
}

/** `acknowledgeUrl` acts in one person's name, so it is no part of the message, where a template could copy it. */
export function buildCard(original: Message, options: CardOptions, acknowledgeUrl?: string): Card {
  const hidesSnippets = original.findings && !options.showSnippets;
  const message = hidesSnippets ? { ...original, findings: redactSnippets(original.findings) } : original;
  const { title, description, templated, warnings } = applyTemplates(message, options);
  const findings = selectFindings(message.findings, options.detail);
  const tone = toneOf(message);
  const severity = SEVERITY_BADGES[message.severity];
  const state = message.incident && STATE_BADGES[message.incident.status];
  return {
    message,
    title: oneLine(title) || 'Untitled',
    body: findings?.items.length ? `${description}\n\n${listFindings(findings)}`.trimStart() : description,
    description,
    findings,
    facts: factsOf(message),
    links: linksOf(message, acknowledgeUrl),
    severity,
    state,
    statusLine: statusLineOf(message),
    tone,
    colour: TONE_COLOURS[tone],
    icon: state && tone !== message.severity ? state.icon : severity.icon,
    shortened: false,
    templated,
    warnings,
  };
}

/** The icon and the title, as a card's first line. */
export function headline({ icon, title }: Card): string {
  return `${icon} ${title}`;
}

/** The most that `headline` adds to a title. */
export const HEADLINE_EXTRA = 3;

/** The whole card without markup. `escape` is applied to everything but the links. */
export function plainText(card: Card, escape: (text: string) => string = (text) => text): string {
  return paragraphs(
    escape(`${headline(card)}\n${card.statusLine}`),
    escape(card.body),
    escape(factLines(card)),
    card.links.map(({ label, url }) => `${label}: ${url}`).join('\n'),
  );
}

export function factLines({ facts }: Card): string {
  return facts.map(({ label, value }) => `${label}: ${value}`).join('\n');
}

/** Joins the parts that are not empty. */
export function paragraphs(...parts: string[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/**
 * Whether the message may replace the incident's earlier one. An edit notifies nobody, so only news
 * that asks nothing of the reader qualifies.
 */
export function mayEditInPlace({ type, incident }: Message): boolean {
  return incident !== null && (type === 'incident.acknowledged' || type === 'incident.resolved');
}
