import type { Tone } from '../badges';
import { type Card, factLines, headline, paragraphs, plainText } from '../card';
import { fitCard, jsonBytes } from '../fit';
import type { Rendered } from '../types';

/** The topic is a secret, so it is added only when sending. */
export interface NtfyBody {
  title?: string;
  message: string;
  priority: 1 | 2 | 3 | 4 | 5;
  click?: string;
  actions?: { action: 'view'; label: string; url: string }[];
}

const PRIORITIES: Record<Tone, NtfyBody['priority']> = {
  critical: 5,
  warning: 4,
  info: 3,
  acknowledged: 2,
  resolved: 2,
};

// One byte more and ntfy turns the message into a file.
const LONGEST_MESSAGE = 4095;
const TOPIC_BYTES = 80;
const MOST_ACTIONS = 3;

/** The whole request may be twice as large as the message, so it counts half. */
function measure(body: NtfyBody): number {
  return Math.max(Buffer.byteLength(body.message), Math.ceil((jsonBytes(body) + TOPIC_BYTES) / 2));
}

function draw(card: Card): NtfyBody {
  return {
    title: headline(card),
    message: paragraphs(card.statusLine, card.body, factLines(card)),
    priority: PRIORITIES[card.tone],
    // A tap on the notification shows no address first, so it leads only to Tocsin.
    click: card.links.find(({ role }) => role === 'acknowledge' || role === 'incident')?.url,
    actions: card.links.slice(0, MOST_ACTIONS).map(({ label, url }) => ({ action: 'view', label, url })),
  };
}

export function renderNotification(card: Card): Rendered<NtfyBody> {
  return fitCard(card, { title: 250, total: LONGEST_MESSAGE, unit: 'bytes', measure }, draw);
}

/** Also short, for a server whose limits are below the standard ones. */
export function renderBareNotification(card: Card): Rendered<NtfyBody> {
  const priority = PRIORITIES[card.tone];
  return fitCard(card, { total: 1024, unit: 'bytes' }, (fitted) => ({
    message: plainText(fitted),
    priority,
  }));
}
