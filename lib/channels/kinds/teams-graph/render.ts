import { type Card, plainText } from '../card';
import { fitCard } from '../fit';
import { ADAPTIVE_CARD_TYPE, drawAdaptiveCard, TEAMS_LIMITS } from '../teams/adaptive-card';
import type { Rendered } from '../types';

export interface GraphMessage {
  body: { contentType: 'html' | 'text'; content: string };
  /** Graph takes the card as a string of JSON. */
  attachments?: [{ id: string; contentType: typeof ADAPTIVE_CARD_TYPE; content: string }];
}

const ATTACHMENT_ID = 'card';

export function render(card: Card): Rendered<GraphMessage> {
  return fitCard<GraphMessage>(card, TEAMS_LIMITS, (fitted) => ({
    body: { contentType: 'html', content: `<attachment id="${ATTACHMENT_ID}"></attachment>` },
    attachments: [
      {
        id: ATTACHMENT_ID,
        contentType: ADAPTIVE_CARD_TYPE,
        content: JSON.stringify(drawAdaptiveCard(fitted)),
      },
    ],
  }));
}

export function renderPlain(card: Card): Rendered<GraphMessage> {
  return fitCard<GraphMessage>(card, { ...TEAMS_LIMITS, total: 10_000 }, (fitted) => ({
    body: { contentType: 'text', content: plainText(fitted) },
  }));
}
