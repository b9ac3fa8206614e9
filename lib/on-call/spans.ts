import type { Span } from '@/lib/platform/weekly-hours';

/**
 * Gives `free` time to `claims`. Both must be in order, with no overlaps of their own. Answers with the
 * parts of the claims that fell in free time, and the time that is still free.
 */
export function divide<Claim extends Span>(free: Span[], claims: Claim[]): { taken: Claim[]; left: Span[] } {
  const taken: Claim[] = [];
  const left: Span[] = [];
  let index = 0;
  for (const span of free) {
    let reached = span.start;
    for (let claim = claims[index]; claim && claim.start < span.end; claim = claims[++index]) {
      if (claim.end <= reached) continue;
      const start = Math.max(claim.start, reached);
      if (start > reached) left.push({ start: reached, end: start });
      reached = Math.min(claim.end, span.end);
      taken.push({ ...claim, start, end: reached });
      if (claim.end > span.end) break;
    }
    if (reached < span.end) left.push({ start: reached, end: span.end });
  }
  return { taken, left };
}

/** Makes one of each run of spans that meet and are alike. */
export function joinSpans<Item extends Span>(spans: Item[], alike: (a: Item, b: Item) => boolean): Item[] {
  const joined: Item[] = [];
  for (const span of spans) {
    const previous = joined.at(-1);
    if (previous?.end === span.start && alike(previous, span)) previous.end = span.end;
    else joined.push({ ...span });
  }
  return joined;
}
