/** Opens whatever folded parts hold the element, itself included. */
export function unfold(element: Element): void {
  for (let part = element.closest('details'); part; part = part.parentElement?.closest('details') ?? null)
    part.open = true;
}

/** Unfolds a step's card, scrolls to it and gives it the focus. */
export function revealStep(within: Element | null, id: string): void {
  const card = within?.querySelector(`[data-step="${CSS.escape(id)}"]`);
  if (!card) return;
  unfold(card);
  card.scrollIntoView({ block: 'nearest' });
  card.querySelector('summary')?.focus({ preventScroll: true });
}
