import { type Placeholder, placeholdersIn } from './placeholders';
import type { Syntax } from './syntax';
import { isCode, isUnclosed, type Token, Tokens } from './tokens';

/** Where a placeholder stands, which decides what may be pasted there. */
export type Place =
  | { kind: 'code' | 'list' }
  /** Part of a name, as in `orders_#year#`. */
  | { kind: 'name' }
  | { kind: 'quoted'; quote: string; backslash: boolean };

export interface Slot extends Placeholder {
  place: Place;
  /** Inside quotes of any sort, where the server would not see a parameter. */
  enclosed: boolean;
}

const MOST_NESTED_BODIES = 5;

function isInList(text: string, tokens: Token[], index: number): boolean {
  const at = (position: number): string => {
    const token = tokens[position];
    return token ? text.slice(token.start, token.end).toUpperCase() : '';
  };
  if (!['(', ','].includes(at(index - 1)) || ![')', ','].includes(at(index + 1))) return false;
  // Back over the earlier elements, each of which is one token.
  let before = index - 1;
  while (at(before) === ',') before -= 2;
  return at(before) === '(' && at(before - 1) === 'IN';
}

function placeInCode(text: string, tokens: Token[], index: number, { start, end }: Token): Place {
  const joins = (token: Token | undefined): boolean =>
    (token?.end === start || token?.start === end) &&
    (token.kind === 'word' || token.kind === 'placeholder' || text[token.start] === '.');
  if (joins(tokens[index - 1]) || joins(tokens[index + 1])) return { kind: 'name' };
  return { kind: isInList(text, tokens, index) ? 'list' : 'code' };
}

function slotsWithin(text: string, { start, end }: Pick<Token, 'start' | 'end'>, place: Place): Slot[] {
  return placeholdersIn(text, start, end).map((placeholder) => ({ ...placeholder, place, enclosed: true }));
}

/** A dollar-quoted body is often code itself, so a value in it must be safe as code too. */
function slotsInBody(body: string, syntax: Syntax, depth: number): Slot[] {
  const tokens = [...new Tokens(body, syntax)];
  if (depth > MOST_NESTED_BODIES || tokens.some(isUnclosed)) {
    return slotsWithin(body, { start: 0, end: body.length }, { kind: 'name' });
  }
  const commented = tokens
    .filter((token) => !isCode(token))
    .flatMap((token) => slotsWithin(body, token, { kind: 'name' }));
  return [...findSlots(body, syntax, depth), ...commented].sort((a, b) => a.start - b.start);
}

/** A statement's placeholders in order, other than those in comments. */
export function findSlots(text: string, syntax: Syntax, depth = 0): Slot[] {
  const tokens = [...new Tokens(text, syntax)].filter(isCode);
  return tokens.flatMap((token, index): Slot[] => {
    switch (token.kind) {
      case 'placeholder':
        return [{ ...token.placeholder, place: placeInCode(text, tokens, index, token), enclosed: false }];
      case 'quoted':
        return slotsWithin(text, token, { kind: 'quoted', quote: token.quote, backslash: token.backslash });
      case 'comment':
        return slotsWithin(text, token, { kind: 'name' });
      case 'dollar-quoted': {
        const offset = token.start + token.tag.length;
        return slotsInBody(text.slice(offset, token.end - token.tag.length), syntax, depth + 1).map(
          (slot) => ({
            ...slot,
            start: slot.start + offset,
            end: slot.end + offset,
            enclosed: true,
          }),
        );
      }
      default:
        return [];
    }
  });
}

/** Where each quote and comment starts and ends, those within dollar-quoted bodies included. */
export function boundaries(text: string, syntax: Syntax, withPlaceholders: boolean, depth = 0): number[] {
  return [...new Tokens(text, syntax, withPlaceholders)].flatMap((token) => {
    if (!('closed' in token)) return [];
    if (token.kind !== 'dollar-quoted' || depth >= MOST_NESTED_BODIES) return [token.start, token.end];
    const offset = token.start + token.tag.length;
    const body = text.slice(offset, token.end - token.tag.length);
    const inner = boundaries(body, syntax, withPlaceholders, depth + 1).map((at) => at + offset);
    return [token.start, ...inner, token.end];
  });
}
