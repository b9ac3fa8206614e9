import type { Problems } from '@/lib/config-file/problems';
import { type Link, translate } from '@/lib/config-file/references';
import { closestTo, didYouMean } from '@/lib/config-file/suggest';
import { isId } from '@/lib/platform/ids';
import type { Step } from '@/lib/workflows/schema';
import type { ReferencedSection } from '@/lib/workflows/steps/definition';
import { stepType } from '@/lib/workflows/steps/registry';

export interface Named {
  id: string;
  name: string;
}

export type ListNames = (section: ReferencedSection) => Promise<Named[]>;

/** Swaps every reference in the steps' `config`. Each list that they can point into is fetched once. */
async function swapAll(
  steps: Step[],
  into: 'as' | 'field',
  listNames: ListNames,
  swap: (link: Link, known: Named[], index: number) => unknown,
): Promise<Step[]> {
  const sections = new Set(
    steps.flatMap(({ type }) => stepType(type)?.references ?? []).map(({ section }) => section),
  );
  const lists = new Map<unknown, Named[]>(
    await Promise.all([...sections].map(async (section) => [section, await listNames(section)] as const)),
  );
  return steps.map((step, index) => ({
    ...step,
    config: translate(stepType(step.type) ?? {}, step.config, into, (link) =>
      swap(link, lists.get(link.section) ?? [], index),
    ),
  }));
}

/** An id stays where it has no name, or one that would not lead back to it. */
export function withNames(steps: Step[], listNames: ListNames): Promise<Step[]> {
  return swapAll(steps, 'as', listNames, ({ value }, known) => {
    const name = known.find(({ id }) => id === value)?.name;
    return known.filter((item) => item.name === name).length === 1 ? name : value;
  });
}

export function withIds(steps: Step[], listNames: ListNames, problems: Problems): Promise<Step[]> {
  return swapAll(steps, 'field', listNames, ({ value, filePath }, known, index) => {
    const typed = String(value).trim();
    const exact = known.filter(({ name }) => name === typed);
    const [found, another] =
      exact.length > 0 ? exact : known.filter(({ name }) => name.toLowerCase() === typed.toLowerCase());
    if (found && !another) return found.id;
    if (isId(typed) || !typed) return typed;
    const meant = closestTo(
      typed,
      known.map(({ name }) => name),
    );
    problems.add(
      `steps.${index}.config.${filePath}`,
      another
        ? `Several are named “${typed}”. Choose one in the forms`
        : `Nothing is named “${typed}”${didYouMean(meant)}`,
    );
    return typed;
  });
}
