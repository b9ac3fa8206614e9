import { looksOf, nameKey, type SectionPlan } from './plan';
import type { Snapshot } from './references';
import { SECTIONS } from './sections/registry';
import { closestTo, didYouMean } from './suggest';

/** Something that a name can stand for. It has no id until it has been created. */
interface Named {
  id?: string;
  values: { name?: unknown };
}

/** Finds by name what will exist once the file is applied. */
export class Directory {
  private readonly staying = new Map<string, Map<string | undefined, Named>>();
  private readonly pruned = new Map<string, Named[]>();

  constructor(snapshot: Snapshot, plans: SectionPlan[], prune: boolean) {
    for (const [key, stored] of snapshot) {
      const { items = [], leftOut = stored } = plans.find(({ section }) => section.key === key) ?? {};
      const goes = prune && leftOut !== stored;
      const all: Named[] = goes ? items : [...leftOut, ...items];
      this.staying.set(key, new Map(all.map((each) => [nameKey(each.values.name), each])));
      this.pruned.set(key, goes ? leftOut : []);
    }
  }

  find(section: string, name: string): Named | undefined {
    const named = this.staying.get(section);
    return (
      named?.get(nameKey(name)) ??
      [...(named?.values() ?? [])].find(({ values }) => looksOf(values.name) === looksOf(name))
    );
  }

  whyMissing(section: string, name: string): string {
    const noun = SECTIONS.find(({ key }) => key === section)?.noun;
    if (this.pruned.get(section)?.some(({ values }) => nameKey(values.name) === nameKey(name)))
      return `The ${noun} “${name}” is not in the file, so pruning would delete it`;
    const names = [...(this.staying.get(section)?.values() ?? [])].map(({ values }) => String(values.name));
    return `There is no ${noun} named “${name}”${didYouMean(closestTo(name, names))}`;
  }
}
