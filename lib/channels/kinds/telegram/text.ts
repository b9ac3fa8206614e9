import type { ApiMethods } from '@grammyjs/types';
import { type Card, headline, paragraphs, plainText } from '../card';
import { escapeAngles, escapeHtml, ZERO_WIDTH_SPACE } from '../escape';
import { fitCard, type Limits } from '../fit';
import type { Rendered } from '../types';

export type SendMessage = Parameters<ApiMethods<never>['sendMessage']>[0];
export type EditMessage = Parameters<ApiMethods<never>['editMessageText']>[0];
export type TelegramBody = Pick<SendMessage, 'text' | 'parse_mode' | 'link_preview_options'>;

/** Telegram counts what is left once the markup is read. */
function visibleLength({ text, parse_mode: mode }: TelegramBody): number {
  return mode ? text.replace(/<[^>]*>/g, '').replace(/&\w+;/g, '&').length : text.length;
}

const LIMITS: Limits<TelegramBody> = {
  factCount: 40,
  total: 4096,
  unit: 'characters',
  measure: visibleLength,
};
const NO_PREVIEW = { link_preview_options: { is_disabled: true } };

/** A bare `@name` is a mention in every mode. */
function unmention(text: string): string {
  return text.replace(/(?<!\w)@(?=\w)/g, `@${ZERO_WIDTH_SPACE}`);
}

function html(text: string): string {
  return escapeAngles(unmention(text));
}

function draw(card: Card): TelegramBody {
  const text = paragraphs(
    `<b>${html(headline(card))}</b>\n<i>${html(card.statusLine)}</i>`,
    html(card.body),
    card.facts.map(({ label, value }) => `<b>${html(label)}:</b> ${html(value)}`).join('\n'),
    card.links.map(({ label, url }) => `<a href="${escapeHtml(url)}">${label}</a>`).join(' · '),
  );
  return { text, parse_mode: 'HTML', ...NO_PREVIEW };
}

export function renderHtml(card: Card): Rendered<TelegramBody> {
  return fitCard(card, LIMITS, draw);
}

export function renderText(card: Card): Rendered<TelegramBody> {
  return fitCard(card, LIMITS, (fitted) => ({ text: plainText(fitted, unmention), ...NO_PREVIEW }));
}
