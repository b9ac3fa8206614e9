import { distance } from 'fastest-levenshtein';

const MOST_COMPARED = 200;

function squeezed(text: string): string {
  return text
    .slice(0, MOST_COMPARED)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** What was probably meant: the same but for a slip, or the only one that starts alike, as `wait` does. */
export function closestTo(typed: string, known: string[]): string | undefined {
  const given = squeezed(typed);
  const [best] = known
    .map((candidate) => ({ candidate, edits: distance(given, squeezed(candidate)) }))
    .sort((a, b) => a.edits - b.edits);
  if (best && best.edits <= Math.min(3, Math.floor(given.length / 2))) return best.candidate;
  const alike = known.filter((each) => squeezed(each).startsWith(given) || given.startsWith(squeezed(each)));
  return alike.length === 1 ? alike[0] : undefined;
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : `. Did you mean “${suggestion}”?`;
}
