import { shortenToBytes } from '@/lib/platform/text';
import { type Card, factLines, paragraphs } from '../card';
import { renderSlackBlocks, renderSlackText, type SlackMessage } from '../slack/blocks';
import type { Rendered } from '../types';
import { buttonBlocks } from './buttons';
import type { SlackAppConfig } from './settings';

export interface SlackAppBody extends SlackMessage {
  /** Uploaded as a file after the message, and no part of it. */
  fullText?: string;
}

/** The most that Slack shows as a snippet. */
const MOST_FILE_BYTES = 1_000_000;

function withFullText(
  rendered: Rendered<SlackMessage>,
  card: Card,
  { attachFullText = true }: Partial<SlackAppConfig>,
): Rendered<SlackAppBody> {
  // Fitting adds a warning of its own exactly when it cuts.
  if (!attachFullText || rendered.warnings.length === card.warnings.length) return rendered;
  // Without the status and the acknowledge link, so that the text is the same, and uploaded once, while the incident moves.
  const links = card.links
    .filter(({ role }) => role !== 'acknowledge')
    .map(({ label, url }) => `${label}: ${url}`)
    .join('\n');
  const text = paragraphs(card.title, card.body, factLines(card), links);
  return { ...rendered, body: { ...rendered.body, fullText: shortenToBytes(text, MOST_FILE_BYTES) } };
}

export function render(card: Card, config: Partial<SlackAppConfig>): Rendered<SlackAppBody> {
  const buttons = config.signingSecret ? buttonBlocks(card.message) : [];
  return withFullText(renderSlackBlocks(card, buttons), card, config);
}

export function renderPlain(card: Card, config: Partial<SlackAppConfig>): Rendered<SlackAppBody> {
  return withFullText(renderSlackText(card), card, config);
}
