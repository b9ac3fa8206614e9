import { storedMask } from './kept-secrets';
import { joinPath, setAt } from './paths';
import type { Problems } from './problems';
import type { ConfigFile, FileItem } from './read-file';
import type { Snapshot } from './references';
import type { Section, Stored } from './section';

export interface PlannedItem extends FileItem {
  /** Missing until it has been created. */
  id?: string;
}

export interface SectionPlan {
  section: Section;
  items: PlannedItem[];
  /** What is stored, and not in the file. */
  leftOut: Stored[];
}

/** As the operations compare names. */
export function nameKey(name: unknown): string | undefined {
  return typeof name === 'string' ? name.trim().toLowerCase() : undefined;
}

/** Equal for names that only look alike, as when an editor stores accents apart or a space is non-breaking. */
export function looksOf(name: unknown): string | undefined {
  return nameKey(name)?.normalize('NFC').replace(/\s+/g, ' ');
}

function refuseRepeats({ noun }: Section, items: FileItem[], problems: Problems): void {
  const firstPaths = new Map<string | undefined, string>();
  for (const { path, values } of items) {
    const first = firstPaths.get(nameKey(values.name));
    if (first && nameKey(values.name)) {
      const { line } = problems.positionOf(joinPath(first, 'name'));
      problems.add(joinPath(path, 'name'), `The ${noun} on line ${line} has this name too`);
    } else firstPaths.set(nameKey(values.name), path);
  }
}

function refuseRivals({ noun, exclusive }: Section, items: FileItem[], problems: Problems): void {
  if (!exclusive) return;
  const rivals = items.filter(({ values }) => values[exclusive] === true).slice(1);
  for (const { path } of rivals)
    problems.add(joinPath(path, exclusive), `Only one ${noun} can be ${exclusive}`);
}

/** Names that repeat are paired in order. */
function pair(section: Section, given: FileItem[], stored: Stored[], now: Date): SectionPlan {
  if (section.single)
    return { section, items: given.map((item) => ({ ...item, id: stored[0]?.id })), leftOut: [] };
  const hasEnded = ({ values }: Pick<Stored, 'values'>): boolean => section.hasEnded?.(values, now) ?? false;
  const free = new Map<string | undefined, Stored[]>();
  for (const each of stored.filter((item) => !hasEnded(item))) {
    const key = looksOf(each.values.name);
    free.set(key, [...(free.get(key) ?? []), each]);
  }
  const items: PlannedItem[] = given.map((item) => ({ ...item }));
  const take = (name: unknown, keyOf = looksOf): string | undefined => {
    const alike = free.get(looksOf(name)) ?? [];
    const index = alike.findIndex(({ values }) => keyOf(values.name) === keyOf(name));
    return index < 0 ? undefined : alike.splice(index, 1)[0]?.id;
  };
  const byTurn = items.toSorted((a, b) => Number(hasEnded(a)) - Number(hasEnded(b)));
  for (const item of byTurn) item.id = take(item.values.name, nameKey);
  for (const item of byTurn) item.id ??= take(item.values.name);
  for (const item of byTurn) item.id ??= take(item.renamedFrom);
  return { section, items, leftOut: [...free.values()].flat() };
}

export function describeUnset(names: string[]): string {
  return `${names.join(' and ')} ${names.length > 1 ? 'are' : 'is'} not set`;
}

/** Puts the stored secret's mask where a variable is not set. Answers with the paths so mended. */
function keepSecrets({ section, items }: SectionPlan, stored: Stored[], file: ConfigFile): string[] {
  const byId = new Map<string | undefined, Stored>(stored.map((each) => [each.id, each]));
  return items.flatMap((item) => {
    const before = byId.get(item.id);
    const lacking = (section.secrets?.(item.values) ?? []).filter((path) =>
      file.unset.has(joinPath(item.path, path)),
    );
    return lacking.flatMap((path) => {
      const place = joinPath(item.path, path);
      const mask = before && storedMask(item.values, before.values, path);
      if (mask) {
        setAt(item.values, path, mask);
        return place;
      }
      const why = before
        ? 'there is no stored secret that surely belongs here'
        : `this ${section.noun} is new`;
      file.problems.add(place, `${describeUnset(file.unset.get(place) ?? [])}, and ${why}`);
      return [];
    });
  });
}

/** Pairs the file's items with stored ones, and settles the variables that are not set. */
export function plan(
  file: ConfigFile,
  snapshot: Snapshot,
  now: Date,
): { plans: SectionPlan[]; keptVariables: string[] } {
  const plans = [...file.sections].map(([section, items]) => {
    if (!section.namesMayRepeat) refuseRepeats(section, items, file.problems);
    refuseRivals(section, items, file.problems);
    return pair(section, items, snapshot.get(section.key) ?? [], now);
  });
  const kept = new Set(
    plans.flatMap((each) => keepSecrets(each, snapshot.get(each.section.key) ?? [], file)),
  );
  for (const [path, names] of file.unset) if (!kept.has(path)) file.problems.add(path, describeUnset(names));
  return { plans, keptVariables: [...new Set([...kept].flatMap((path) => file.unset.get(path) ?? []))] };
}
