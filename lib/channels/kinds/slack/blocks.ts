import type { KnownBlock, PlainTextElement, SectionBlock, TextObject } from '@slack/types';
import { partAtTable } from '@/lib/events/enclosures';
import type { Field } from '@/lib/events/schema';
import { type Card, type CardLink, headline, plainText } from '../card';
import { escapeAngles, escapeLinkTarget } from '../escape';
import { fitCard, fitText, type Limits } from '../fit';
import type { Rendered } from '../types';

/** The title is a top-level block; the rest sits in an attachment, which alone can have a colour. */
export interface SlackMessage {
  text: string;
  mrkdwn: false;
  unfurl_links: false;
  unfurl_media: false;
  blocks?: KnownBlock[];
  attachments?: { color: string; blocks: KnownBlock[] }[];
}

const LITERAL = { mrkdwn: false, unfurl_links: false, unfurl_media: false } as const;
const LONGEST_HEADER = 150;
const FIELDS_PER_SECTION = 10;

function linkTarget(url: string): string {
  return escapeAngles(escapeLinkTarget(url));
}

const CARD_LIMITS: Limits<SlackMessage> = {
  title: 1024,
  body: 3000,
  factCount: 40,
  factLabel: { max: 250, escape: escapeAngles },
  factValue: { max: 1700, escape: escapeAngles },
  link: { max: 2900, escape: linkTarget },
  // Slack refuses blocks that are too long in all, without saying where that starts.
  total: 12_000,
  unit: 'characters',
  measure: (message) => JSON.stringify(message).length,
};

function plain(text: string): PlainTextElement {
  return { type: 'plain_text', text, emoji: false };
}

function marked(text: string): TextObject {
  return { type: 'mrkdwn', text, verbatim: true };
}

// Emphasis and emoji codes have no escape, so a fact that holds one goes without its bold label.
const UNESCAPABLE = /[*~`]|(?<![a-z\d])_|:[a-z+-][\w+-]*:/i;

function factField({ label, value }: Field): TextObject {
  const text = `${label}\n${value}`;
  return UNESCAPABLE.test(text) ? plain(text) : marked(`*${escapeAngles(label)}*\n${escapeAngles(value)}`);
}

function factSections(facts: Field[]): SectionBlock[] {
  return Array.from({ length: Math.ceil(facts.length / FIELDS_PER_SECTION) }, (_, i) => ({
    type: 'section',
    fields: facts.slice(i * FIELDS_PER_SECTION, (i + 1) * FIELDS_PER_SECTION).map(factField),
  }));
}

// Not buttons: even a link button shows a warning unless an app answers its click.
function linkElement({ label, url }: CardLink): TextObject {
  return marked(`<${linkTarget(url)}|${label}>`);
}

/** A table goes in a fixed-width font, as literal text. */
function bodyBlocks({ body, message }: Card): KnownBlock[] {
  const { before = body, text } = partAtTable(body, message.table) ?? {};
  const blocks: KnownBlock[] = before ? [{ type: 'section', text: plain(before) }] : [];
  if (!text) return blocks;
  return [
    ...blocks,
    { type: 'rich_text', elements: [{ type: 'rich_text_preformatted', elements: [{ type: 'text', text }] }] },
  ];
}

function draw(card: Card, extraBlocks: KnownBlock[]): SlackMessage {
  const title = plain(headline(card));
  const details: KnownBlock[] = [{ type: 'context', elements: [plain(card.statusLine)] }];
  details.push(...bodyBlocks(card), ...factSections(card.facts));
  if (card.links.length > 0) details.push({ type: 'context', elements: card.links.map(linkElement) });
  const notification = fitText(`${title.text} (${card.statusLine})`, { max: 1500, escape: escapeAngles });
  return {
    text: escapeAngles(notification),
    ...LITERAL,
    blocks: [
      title.text.length <= LONGEST_HEADER
        ? { type: 'header', text: title }
        : { type: 'section', text: title },
    ],
    attachments: [{ color: card.colour, blocks: [...details, ...extraBlocks] }],
  };
}

/** `extraBlocks`, such as an app's buttons, end the card and count towards its size. */
export function renderSlackBlocks(card: Card, extraBlocks: KnownBlock[] = []): Rendered<SlackMessage> {
  return fitCard(card, CARD_LIMITS, (fitted) => draw(fitted, extraBlocks));
}

export function renderSlackText(card: Card): Rendered<SlackMessage> {
  return fitCard<SlackMessage>(
    card,
    { total: 4000, unit: 'characters', measure: ({ text }) => text.length },
    (fitted) => ({ text: escapeAngles(plainText(fitted)), ...LITERAL }),
  );
}
