import { pasteFault } from './paste-check';
import { scriptError } from './script-error';
import { boundaries, findSlots, type Slot } from './slots';
import { splitScript, type Statement } from './split';
import { lineAt, type Syntax } from './syntax';

/** A variable's value as text. Undefined when there is no such variable. */
export type Lookup = (name: string) => string | null | undefined;

export interface PreparedStatement extends Statement {
  parameters: (string | null)[];
}

function refusal({ text, line }: Statement, slot: Slot, fault: string): Error {
  return scriptError(line - 1 + lineAt(text, slot.start), `${text.slice(slot.start, slot.end)} ${fault}`);
}

/** Also refuses what no value could put right. */
function slotsOf(statement: Statement, syntax: Syntax): Slot[] {
  const slots = findSlots(statement.text, syntax);
  const misplaced = slots.find(({ bound, enclosed }) => bound && enclosed);
  if (!misplaced) return slots;
  const fault = `is a bound parameter and cannot stand inside quotes. Take the quotes away, or paste it with #${misplaced.name}#.`;
  throw refusal(statement, misplaced, fault);
}

function pasted(statement: Statement, slot: Slot, given: string | null, syntax: Syntax): string {
  const value = slot.place.kind === 'quoted' ? (given ?? '') : (given ?? '').trim();
  const fault = pasteFault(value, slot.place, syntax);
  if (fault) throw refusal(statement, slot, `${fault}. #[${slot.name}]# takes any text.`);
  // In PostgreSQL, `5-` and `-1` would make a comment, and `@` and `-1` another operator.
  const meetsOperator =
    syntax.family === 'postgres' &&
    slot.place.kind === 'code' &&
    /^[+-]/.test(value) &&
    /[-+*/<>=~!@#%^&|`?]/.test(statement.text.charAt(slot.start - 1));
  return meetsOperator ? ` ${value}` : value;
}

interface Changes {
  /** By how much each slot's value is longer than its placeholder. */
  growth: [Slot, number][];
  /** Where the quotes that `IN` lists bring along start and end. */
  listed: Set<number>;
}

/** A value that is sound by itself can still join its neighbours: `E` before a quote, or a word between two `$`. */
function checkBoundaries(
  statement: Statement,
  text: string,
  { growth, listed }: Changes,
  syntax: Syntax,
): void {
  const found = boundaries(text, syntax, false).filter((at) => !listed.has(at));
  let [passed, shift] = [0, 0];
  const expected = boundaries(statement.text, syntax, true).map((at) => {
    for (let next; (next = growth[passed]) && next[0].end <= at; passed++) shift += next[1];
    return at + shift;
  });
  if (found.length === expected.length && found.every((at, index) => at === expected[index])) return;
  throw scriptError(
    statement.line,
    'with these values, a variable would join the quote or comment beside it. Put a space between them, or use #[name]#.',
  );
}

export function substitute(statement: Statement, syntax: Syntax, lookup: Lookup): PreparedStatement {
  const prepared: PreparedStatement = { ...statement, text: '', parameters: [] };
  const { growth, listed }: Changes = { growth: [], listed: new Set() };
  let from = 0;
  for (const slot of slotsOf(statement, syntax)) {
    const value = lookup(slot.name);
    if (value === undefined) throw refusal(statement, slot, 'names no variable that has a value here.');
    if (slot.bound) prepared.parameters.push(value);
    const mark = syntax.family === 'mysql' ? '?' : `$${prepared.parameters.length}`;
    const spaced = slot.place.kind === 'name' ? ` ${mark} ` : mark;
    const piece = slot.bound ? spaced : pasted(statement, slot, value, syntax);
    prepared.text += statement.text.slice(from, slot.start) + piece;
    const start = prepared.text.length - piece.length;
    if (slot.place.kind === 'list') for (const at of boundaries(piece, syntax, false)) listed.add(start + at);
    growth.push([slot, piece.length - (slot.end - slot.start)]);
    from = slot.end;
  }
  prepared.text += statement.text.slice(from);
  if (growth.length > 0) checkBoundaries(statement, prepared.text, { growth, listed }, syntax);
  return prepared;
}

/** The names that a script needs, each once. Throws what is wrong with it whatever their values. */
export function variablesOf(script: string, syntax: Syntax): string[] {
  const slots = splitScript(script, syntax).flatMap((statement) => slotsOf(statement, syntax));
  return [...new Set(slots.map(({ name }) => name))];
}
