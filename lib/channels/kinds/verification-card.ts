import type { Card } from './card';

export const VERIFICATION_TYPE = 'address.verification';
export const INVITATION_TYPE = 'account.invitation';
export const PASSWORD_RESET_TYPE = 'account.password-reset';

const WORDING = new Map([
  [VERIFICATION_TYPE, { statusLine: 'Address verification', label: 'Confirm this address' }],
  [INVITATION_TYPE, { statusLine: 'Invitation', label: 'Accept the invitation' }],
  [PASSWORD_RESET_TYPE, { statusLine: 'Password reset', label: 'Choose a new password' }],
]);

/** Messages whose code or link is not stored, so that they cannot be sent again. */
export const ONE_TIME_TYPES = [...WORDING.keys()];

/** These keep Tocsin's own words, since a channel's templates could leave the code out. */
export function restoreVerification(card: Card): Card {
  const { type, severity, title, body } = card.message;
  const wording = WORDING.get(type);
  if (!wording || severity !== 'info') return card;
  return {
    ...card,
    title,
    body: body ?? '',
    statusLine: wording.statusLine,
    links: card.links.map((link) => ({ ...link, label: wording.label })),
  };
}
