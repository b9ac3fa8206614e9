import { isRecord } from '@/lib/platform/json';
import { joinPath, pathsLike, plain, valueAt, type Values } from './paths';
import type { Section, Stored } from './section';

/** All of a workspace's configuration, by the key of its section. */
export type Snapshot = Map<string, Stored[]>;

export interface Link {
  /** The id or the name. Null in a list stands for something that has been deleted. */
  value: unknown;
  section: string | undefined;
  ahead?: boolean;
  /** Within its item, as the file has it and as the API does. */
  filePath: string;
  apiPath: string;
}

/** A copy of `given` in which each reference has its other key, and what `swap` makes of its value. */
export function translate(
  section: Pick<Section, 'references'>,
  given: Values,
  into: 'as' | 'field',
  swap: (link: Link) => unknown,
): Values {
  const values = plain(given);
  for (const reference of section.references ?? []) {
    const from = reference[into === 'as' ? 'field' : 'as'];
    for (const path of pathsLike(values, reference.within ?? '')) {
      const holder = valueAt(values, path);
      if (!isRecord(holder) || holder[from] === undefined) continue;
      const target = typeof reference.section === 'string' ? reference.section : reference.section(holder);
      const swapAt = (value: unknown, index: number | ''): unknown =>
        swap({
          value,
          section: target,
          ahead: reference.ahead,
          filePath: joinPath(path, reference.as, index),
          apiPath: joinPath(path, reference.field, index),
        });
      const held = holder[from];
      delete holder[from];
      holder[reference[into]] = Array.isArray(held)
        ? held.map(swapAt)
        : held === null
          ? null
          : swapAt(held, '');
    }
  }
  return values;
}

export function namesById(...snapshots: Snapshot[]): Map<unknown, unknown> {
  const all = snapshots.flatMap((snapshot) => [...snapshot.values()].flat());
  return new Map(all.map(({ id, values }) => [id, values.name]));
}

/** A layer that has ended may still list someone who was deleted, who has no name and becomes null. */
export function withNames(section: Section, values: Values, names: Map<unknown, unknown>): Values {
  return translate(section, values, 'as', ({ value }) => names.get(value) ?? null);
}

export function withIds(
  section: Pick<Section, 'references'>,
  values: Values,
  idOf: (link: Link) => unknown,
): Values {
  return translate(section, values, 'field', idOf);
}

/** Where the file has the field that an operation complains of. */
export function filePathOf(section: Pick<Section, 'references'>, apiPath: string): string {
  return (section.references ?? []).reduce((path, { within = '', field, as }) => {
    const holder = within && `${within}.`.replaceAll('.', '\\.').replaceAll('*', '\\d+');
    return path.replace(new RegExp(`^(${holder})${field}(?=\\.|$)`), `$1${as}`);
  }, apiPath);
}
