import type { chat_v1 } from '@googleapis/chat';
import { type Card, headline, plainText } from '../card';
import { escapeHtml, escapeLinkTarget, ZERO_WIDTH_SPACE } from '../escape';
import { fitCard } from '../fit';
import type { Rendered } from '../types';

export type GoogleChatMessage = chat_v1.Schema$Message;
type Widget = chat_v1.Schema$GoogleAppsCardV1Widget;

function html(text: string): string {
  return escapeHtml(text).replaceAll('\n', '<br>');
}

/** Outside paragraphs nothing can be escaped, so mentions and disguised links are made harmless instead. */
function defang(text: string): string {
  return text.replaceAll('<', '‹').replaceAll('>', '›').replaceAll('](', `]${ZERO_WIDTH_SPACE}(`);
}

function threadOf({ message }: Card): Pick<GoogleChatMessage, 'thread'> {
  return message.incident ? { thread: { threadKey: message.incident.id } } : {};
}

function draw(card: Card): GoogleChatMessage {
  const status = `<font color="${card.colour}"><b>${html(card.statusLine)}</b></font>`;
  const summary: Widget[] = [{ textParagraph: { text: status } }];
  if (card.body) summary.push({ textParagraph: { text: html(card.body) } });
  const facts = card.facts.map(({ label, value }): Widget => ({
    decoratedText: { topLabel: defang(label), text: html(value), wrapText: true },
  }));
  const buttons = card.links.map(({ label, url }) => ({ text: label, onClick: { openLink: { url } } }));
  const links: Widget[] = buttons.length > 0 ? [{ buttonList: { buttons } }] : [];
  const sections = [summary, facts, links].flatMap((widgets) => (widgets.length > 0 ? [{ widgets }] : []));
  const title = defang(headline(card));
  return {
    fallbackText: `${title} (${defang(card.statusLine)})`,
    cardsV2: [{ cardId: 'tocsin', card: { header: { title }, sections } }],
    ...threadOf(card),
  };
}

export function renderGoogleChatCard(card: Card): Rendered<GoogleChatMessage> {
  // Past 100 widgets, Google drops sections without a word.
  return fitCard(card, { total: 32_000, unit: 'bytes', factCount: 60, link: 4000 }, draw);
}

export function renderGoogleChatText(card: Card): Rendered<GoogleChatMessage> {
  const links = card.links.map((link) => ({ ...link, url: escapeLinkTarget(link.url) }));
  return fitCard<GoogleChatMessage>(
    { ...card, links },
    { total: 4000, unit: 'characters', measure: ({ text }) => text?.length ?? 0 },
    (fitted) => ({ text: plainText(fitted, defang), ...threadOf(fitted) }),
  );
}

/** The query of a new message: a repeat is dropped by its id, and a thread key counts only with the option. */
export function createMessageQuery(body: GoogleChatMessage, requestId: string): Record<string, string> {
  return { requestId, ...(body.thread && { messageReplyOption: 'REPLY_MESSAGE_FALLBACK_TO_NEW_THREAD' }) };
}
