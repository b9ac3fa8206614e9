import { type Card, headline, paragraphs, plainText } from '../card';
import { escapeLinkTarget, escapeMarkdown, markdownLink, ZERO_WIDTH_SPACE } from '../escape';
import { fitCard, type Limits } from '../fit';
import type { Rendered } from '../types';

interface MattermostAttachment {
  fallback: string;
  color: string;
  text: string;
  fields: { title: string; value: string; short: boolean }[];
}

export interface MattermostBody {
  text: string;
  attachments?: MattermostAttachment[];
}

const LONGEST_SHORT_VALUE = 40;

// Mattermost splits a longer text into several posts. Attachments may be larger, but nobody would read them.
const LIMITS: Limits<MattermostBody> = {
  factCount: 40,
  link: 4000,
  total: 16_383,
  unit: 'characters',
  measure: (body) => JSON.stringify(body).length,
};

/** Mentions are looked for after Markdown and entities are read, so a backslash would not stop one. */
function escape(text: string): string {
  return escapeMarkdown(text).replace(/[@<]|&(?=#?\w+;)/g, `$&${ZERO_WIDTH_SPACE}`);
}

/** The same for links, where percent-encoding does it without changing the address. */
function withSafeLinks(card: Card): Card {
  const links = card.links.map((link) => ({
    ...link,
    url: escapeLinkTarget(link.url).replace(/(?<!\w)@|;(?<=&#\w+;)/g, encodeURIComponent),
  }));
  return { ...card, links };
}

function draw(card: Card): MattermostBody {
  const title = escape(headline(card));
  const links = card.links.map(markdownLink).join(' · ');
  const attachment = {
    fallback: title,
    color: card.colour,
    text: paragraphs(`**${escape(card.statusLine)}**`, escape(card.body), links),
    fields: card.facts.map(({ label, value }) => ({
      title: escape(label),
      value: escape(value),
      short: value.length <= LONGEST_SHORT_VALUE,
    })),
  };
  return { text: `#### ${title}`, attachments: [attachment] };
}

export function renderPost(card: Card): Rendered<MattermostBody> {
  return fitCard(withSafeLinks(card), LIMITS, draw);
}

export function renderPlainPost(card: Card): Rendered<MattermostBody> {
  return fitCard(withSafeLinks(card), { ...LIMITS, total: 4000 }, (fitted) => ({
    text: plainText(fitted, escape),
  }));
}
