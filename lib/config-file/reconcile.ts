import { isDeepStrictEqual } from 'node:util';
import type { Context } from '@/lib/access/context';
import { AppError, isAppError, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { plural } from '@/lib/platform/text';
import { Directory } from './directory';
import { joinPath, plain, valueAt, type Values } from './paths';
import { describeUnset, type PlannedItem, type SectionPlan } from './plan';
import type { ConfigFile } from './read-file';
import { filePathOf, type Link, namesById, type Snapshot, withIds } from './references';
import { type ConfigChange, type IssuedSecret, MOST_CHANGES } from './schema';
import type { Section, Stored } from './section';

export function refuseIfTooMany(changeCount: number): void {
  if (changeCount <= MOST_CHANGES) return;
  const limit = plural(MOST_CHANGES, 'change');
  throw new AppError('too-large', `The file makes more than ${limit}. Split it, and apply each part.`);
}

/** Brings the workspace to what the file says, going on past a refusal so that all are told at once. */
export class Reconciler {
  readonly issued: IssuedSecret[] = [];
  readonly notes = new Set<string>();
  readonly reorderings: ConfigChange[] = [];
  private readonly written = new Set<object>();
  private readonly directory: Directory;
  private readonly storedNames: Map<unknown, unknown>;

  constructor(
    private readonly context: Context,
    private readonly file: ConfigFile,
    private readonly before: Snapshot,
    private readonly plans: SectionPlan[],
    private readonly prune: boolean,
  ) {
    this.directory = new Directory(before, plans, prune);
    this.storedNames = namesById(before);
  }

  async run(): Promise<void> {
    for (const plan of this.plans) {
      const writtenBefore = this.written.size;
      await this.saveAll(plan, this.before.get(plan.section.key) ?? []);
      // Again, for references to items further down and for what an operation fills in on creation.
      if (this.written.size > writtenBefore) await this.saveAll(plan, await plan.section.read(this.context));
    }
    // What failed to change would still depend on what is to go.
    this.file.problems.throwIfAny();
    for (const plan of this.plans.filter(({ section }) => section.references?.some(({ ahead }) => ahead)))
      await this.saveAll(plan, await plan.section.read(this.context));
    for (const plan of this.prune ? this.plans.toReversed() : []) await this.deleteLeftOut(plan);
    for (const plan of this.plans) await this.putInOrder(plan);
    this.file.problems.throwIfAny();
  }

  private async reporting(section: Section, path: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!isAppError(error) || error.code === 'too-large') throw error;
      const faults =
        error.fieldErrors.length > 0 ? error.fieldErrors : [{ field: '', message: error.message }];
      for (const { field, message } of faults) {
        const place = joinPath(path, filePathOf(section, field));
        const unset = this.file.unset.get(place);
        const position = this.file.problems.positionOf(place || section.key);
        this.file.problems.add(place, unset ? `${message} (${describeUnset(unset)})` : message, position);
      }
    }
  }

  private count(item: object): void {
    refuseIfTooMany(this.written.add(item).size);
  }

  private async saveAll({ section, items }: SectionPlan, stored: Stored[]): Promise<void> {
    const byId = new Map<string | undefined, Stored>(stored.map((each) => [each.id, each]));
    for (const item of items)
      await this.reporting(section, item.path, () => this.save(section, item, byId.get(item.id)));
  }

  /** Where a name has no id, a made-up one lets the rest of the item be checked. */
  private resolve(
    section: Section,
    item: PlannedItem,
    stored?: Stored,
  ): { values: Values; isWhole: boolean } {
    let isWhole = true;
    const idOf = ({ value, section: target, ahead, filePath, apiPath }: Link): unknown => {
      const path = joinPath(item.path, filePath);
      if (value === null) {
        const earlier = valueAt(stored?.values, apiPath);
        if (earlier && !this.storedNames.has(earlier)) return earlier;
        this.file.problems.add(path, 'Give a name. In an export, null stands for someone who was deleted');
      } else if (typeof value !== 'string') this.file.problems.add(path, 'Must be a name');
      else if (target) {
        const found = this.directory.find(target, value);
        if (found?.id) return found.id;
        if (found && (ahead || target === section.key)) return null;
        if (!found) this.file.problems.add(path, this.directory.whyMissing(target, value));
      }
      isWhole = false;
      return newId();
    };
    const values = withIds(section, item.values, idOf);
    return { values: section.complete?.(values, stored) ?? values, isWhole };
  }

  private async save(section: Section, item: PlannedItem, stored?: Stored): Promise<void> {
    const { context } = this;
    const { values, isWhole } = this.resolve(section, item, stored);
    const comparable = (given: Values): unknown =>
      plain(section.comparable?.(context, given, stored) ?? parseInput(section.schema, given));
    const wanted = comparable(values);
    if (!isWhole || this.file.problems.anyWithin(item.path)) return;

    const { key, noun } = section;
    const name = String(values.name).trim();
    if (stored) {
      if (isSame(wanted, () => comparable(stored.values))) return;
      this.count(item);
      await section.update(context, stored, values);
    } else if (section.hasEnded?.(values, context.clock.now())) {
      this.notes.add(`The ${noun} “${name}” has ended, and can be taken out of the file.`);
    } else {
      this.count(item);
      const { id, issued = {} } = (await section.create?.(context, values)) ?? {};
      item.id = id;
      for (const [field, value] of Object.entries(issued))
        this.issued.push({ section: key, noun, name, field, value });
    }
  }

  private async deleteLeftOut({ section, leftOut }: SectionPlan): Promise<void> {
    for (const stored of leftOut) {
      this.count(stored);
      await this.reporting(section, '', async () => section.delete?.(this.context, stored.id));
    }
  }

  /** The file's items swap places among themselves, and the others keep theirs. */
  private async putInOrder({ section, items }: SectionPlan): Promise<void> {
    const { order, key, noun } = section;
    if (!order) return;
    const present = await section.read(this.context);
    const listed = items.flatMap((item) => present.find(({ id }) => id === item.id) ?? []);
    const waiting = [...listed];
    const wanted = present.map((each) => (listed.includes(each) && waiting.shift()) || each);
    if (wanted.every((each, index) => each === present[index])) return;
    if (typeof order !== 'function') return void this.notes.add(order.fixed);
    await order(
      this.context,
      wanted.map(({ id }) => id),
    );
    const [from, to] = [present, wanted].map((list) => list.map(({ values }) => values.name));
    this.reorderings.push({
      action: 'update',
      section: key,
      noun: `${noun} order`,
      name: null,
      fields: [{ field: 'order', from, to }],
    });
  }
}

/** What was stored under older rules may no longer be valid, and a file must be able to mend it. */
function isSame(wanted: unknown, stored: () => unknown): boolean {
  try {
    return isDeepStrictEqual(wanted, stored());
  } catch (error) {
    if (isAppError(error)) return false;
    throw error;
  }
}
