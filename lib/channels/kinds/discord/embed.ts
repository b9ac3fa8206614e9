import type { APIEmbed, APIEmbedField, RESTPostAPIWebhookWithTokenJSONBody } from 'discord-api-types/v10';
import { type Card, headline, HEADLINE_EXTRA, plainText } from '../card';
import { escapeLinkTarget, escapeMarkdown, markdownLink } from '../escape';
import { fitCard, type Limits } from '../fit';
import type { Rendered } from '../types';

export type DiscordBody = Pick<
  RESTPostAPIWebhookWithTokenJSONBody,
  'content' | 'embeds' | 'allowed_mentions'
>;

const LONGEST_FIELD = 1024;
const LONGEST_INLINE_VALUE = 40;

function embedLength({ title, description, footer, fields = [] }: APIEmbed): number {
  return [title, description, footer?.text, ...fields.flatMap(({ name, value }) => [name, value])].join('')
    .length;
}

const EMBED_LIMITS: Limits<DiscordBody> = {
  title: { max: 256 - HEADLINE_EXTRA, escape: escapeMarkdown },
  body: { max: 4096, escape: escapeMarkdown },
  factLabel: { max: 256, escape: escapeMarkdown },
  factValue: { max: LONGEST_FIELD, escape: escapeMarkdown },
  link: { max: LONGEST_FIELD - 30, escape: escapeLinkTarget },
  total: 6000,
  unit: 'characters',
  measure: ({ embeds }) => embedLength(embeds?.[0] ?? {}),
};

function linkFields({ links }: Card): APIEmbedField[] {
  const each = links.map(markdownLink);
  const joined = each.join(' · ');
  return (joined && joined.length <= LONGEST_FIELD ? [joined] : each).map((value) => ({
    name: 'Links',
    value,
  }));
}

function draw(card: Card): DiscordBody {
  const facts = card.facts.map(({ label, value }) => ({
    name: escapeMarkdown(label),
    value: escapeMarkdown(value),
    inline: value.length <= LONGEST_INLINE_VALUE,
  }));
  const embed: APIEmbed = {
    title: escapeMarkdown(headline(card)),
    url: card.links[0]?.url,
    description: escapeMarkdown(card.body) || undefined,
    color: Number.parseInt(card.colour.slice(1), 16),
    fields: [...facts, ...linkFields(card)],
    footer: { text: card.statusLine },
    timestamp: card.message.timestamp,
  };
  return { embeds: [embed], allowed_mentions: { parse: [] } };
}

export function renderEmbed(card: Card): Rendered<DiscordBody> {
  // An embed takes 25 fields, and each link may need one.
  return fitCard(card, { ...EMBED_LIMITS, factCount: 25 - card.links.length }, draw);
}

export function renderContent(card: Card): Rendered<DiscordBody> {
  // Angle brackets stop a link from being unfurled.
  const links = card.links.map((link) => ({ ...link, url: `<${escapeLinkTarget(link.url)}>` }));
  return fitCard<DiscordBody>(
    { ...card, links },
    { total: 2000, unit: 'characters', measure: ({ content = '' }) => content.length },
    (fitted) => ({ content: plainText(fitted, escapeMarkdown), allowed_mentions: { parse: [] } }),
  );
}
