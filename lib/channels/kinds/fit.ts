import { shorten } from '@/lib/platform/text';
import type { Card } from './card';
import type { Rendered, Size } from './types';

/** A length in UTF-16 units: of the raw text, or of what `escape` makes of it. */
export type TextLimit = number | { max: number; escape: (text: string) => string };

/** A part that is left out is bounded only by `total`. */
export interface Limits<Body> {
  title?: TextLimit;
  body?: TextLimit;
  factCount?: number;
  factLabel?: TextLimit;
  factValue?: TextLimit;
  /** A longer link is left out, since part of one is useless. */
  link?: TextLimit;
  total: number;
  unit: Size['unit'];
  /** The payload's size in `unit`. By default, the bytes of its JSON. */
  measure?: (body: Body) => number;
  /** Added to the status line of a shortened card. */
  note?: string;
}

const DEFAULT_LINK_LIMIT = 2000;
const SHORTEST_FACT_VALUE = 60;
// How facts shrink beside the body: one fact for every 40 characters of it, each an eighth as long.
const ROOM_PER_FACT = 40;
const FACT_SHARE = 8;
// Each try draws the whole card, and finding the last few characters of a long one would take half of them.
const ROOM_SLACK = 0.01;
const FIRST_TRY = 1024;

export function jsonBytes(body: unknown): number {
  return Buffer.byteLength(JSON.stringify(body));
}

/** The largest whole number up to `most` that passes, or 0. A large one may fall short by the share `slack`. */
function largest(most: number, passes: (value: number) => boolean, slack = 0): number {
  let [low, high] = [0, most];
  while (low + (low < FIRST_TRY ? 0 : low * slack) < high) {
    // From below, since a try costs as much as the text that it keeps.
    const middle = Math.min(Math.ceil((low + high) / 2), Math.max(FIRST_TRY, low * 2));
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function within(text: string, limit: TextLimit): boolean {
  if (typeof limit === 'number') return text.length <= limit;
  return text.length <= limit.max && limit.escape(text).length <= limit.max;
}

function cutTo(text: string, length: number): string {
  return length > 0 ? shorten(text, length) : '';
}

/** Cuts the raw text, so that no cut falls inside an escape. */
export function fitText(text: string, limit: TextLimit = Infinity): string {
  if (within(text, limit)) return text;
  if (typeof limit === 'number') return cutTo(text, limit);
  return cutTo(
    text,
    largest(limit.max, (length) => within(cutTo(text, length), limit)),
  );
}

function fitParts<Body>(card: Card, limits: Limits<Body>): Card {
  return {
    ...card,
    title: fitText(card.title, limits.title),
    body: fitText(card.body, limits.body ?? limits.total),
    facts: card.facts.slice(0, limits.factCount).map(({ label, value }) => ({
      label: fitText(label, limits.factLabel),
      value: fitText(value, limits.factValue),
    })),
    links: card.links.filter(({ url }) => within(url, limits.link ?? DEFAULT_LINK_LIMIT)),
  };
}

/** Body and facts give way together, so that neither crowds out the other. */
function withRoom(card: Card, room: number): Card {
  const valueLength = Math.max(SHORTEST_FACT_VALUE, Math.floor(room / FACT_SHARE));
  const facts = card.facts
    .slice(0, Math.floor(room / ROOM_PER_FACT))
    .map(({ label, value }) => ({ label: cutTo(label, valueLength), value: cutTo(value, valueLength) }));
  return { ...card, body: cutTo(card.body, room), facts };
}

/** Gives up, in order: body and facts, lesser links, the end of the title, and a link that can never fit. */
function shrink(card: Card, fits: (card: Card) => boolean): Card {
  const ample = Math.max(
    card.body.length,
    card.facts.length * ROOM_PER_FACT,
    ...card.facts.map(({ label, value }) => Math.max(label.length, value.length) * FACT_SHARE),
  );
  const bare = withRoom(card, 0);
  if (fits(bare))
    return withRoom(
      card,
      largest(ample, (room) => fits(withRoom(card, room)), ROOM_SLACK),
    );
  if (card.links.length > 1) return shrink({ ...card, links: card.links.slice(0, -1) }, fits);
  const titled = (length: number): Card => ({ ...bare, title: cutTo(card.title, Math.max(1, length)) });
  if (card.links.length > 0 && !fits(titled(SHORTEST_FACT_VALUE / 3)))
    return shrink({ ...card, links: [] }, fits);
  return titled(largest(card.title.length, (length) => fits(titled(length))));
}

function describeCuts(whole: Card, cut: Card): string[] {
  const trimmed = cut.facts.some(
    ({ label, value }, i) => label !== whole.facts[i]?.label || value !== whole.facts[i].value,
  );
  const lostFacts = whole.facts.length - cut.facts.length;
  const lostLinks = whole.links.filter((link) => !cut.links.includes(link));
  return [
    cut.title !== whole.title && 'the title was cut',
    cut.body !== whole.body && (cut.body ? 'the text was cut' : 'the text was left out'),
    trimmed && 'long facts were cut',
    lostFacts > 0 && `${lostFacts} of ${whole.facts.length} facts ${lostFacts > 1 ? 'were' : 'was'} left out`,
    ...lostLinks.map(({ role }) => `the ${role} link was left out`),
  ].filter((cut) => cut !== false);
}

/**
 * Draws the card within a service's limits. `draw` escapes and lays out whatever card it is given, and
 * is called again with less text until the result fits. The warnings include the card's own.
 */
export function fitCard<Body>(card: Card, limits: Limits<Body>, draw: (card: Card) => Body): Rendered<Body> {
  const { total, unit, measure = jsonBytes, note = ' · Shortened to fit' } = limits;
  const rendered = (body: Body, warnings: string[]): Rendered<Body> & { size: Size } => ({
    body,
    warnings,
    size: { used: measure(body), limit: total, unit },
  });
  const fitted = fitParts(card, limits);
  if (describeCuts(card, fitted).length === 0) {
    const whole = rendered(draw(card), card.warnings);
    if (whole.size.used <= total) return whole;
  }
  const fits = (candidate: Card): boolean => measure(draw(candidate)) <= total;
  const marked = { ...fitted, shortened: true, statusLine: card.statusLine + note };
  const short = fits(marked) ? marked : shrink(marked, fits);
  return rendered(draw(short), [
    ...card.warnings,
    `Shortened to fit: ${describeCuts(card, short).join(', ')}.`,
  ]);
}
