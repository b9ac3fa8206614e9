import type { Card } from './card';

export const VERIFICATION_TYPE = 'address.verification';

/** A verification keeps Tocsin's own words, since a channel's templates could leave the code out. */
export function restoreVerification(card: Card): Card {
  const { type, severity, title, body } = card.message;
  if (type !== VERIFICATION_TYPE || severity !== 'info') return card;
  return {
    ...card,
    title,
    body: body ?? '',
    statusLine: 'Address verification',
    links: card.links.map((link) => ({ ...link, label: 'Confirm this address' })),
  };
}
