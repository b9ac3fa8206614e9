import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '@/lib/platform/json';
import { joinPath, type Values } from './paths';
import { namesById, type Snapshot, withNames } from './references';
import type { ConfigChange, FieldChange } from './schema';
import { SECTIONS } from './sections/registry';
import { tidied } from './snapshot';

/** A map or a list of maps is compared part by part, and anything else as a whole. */
function partsOf(value: unknown): Map<string, unknown> | undefined {
  const isRows = Array.isArray(value) && value.every(isRecord);
  return isRecord(value) || isRows ? new Map(Object.entries(value)) : undefined;
}

function differences(from: unknown, to: unknown, field = ''): FieldChange[] {
  if (isDeepStrictEqual(from, to)) return [];
  const [before, after] = [partsOf(from), partsOf(to)];
  const keys = [...new Set([...(after?.keys() ?? []), ...(before?.keys() ?? [])])];
  const isWhole = (!before && from !== undefined) || (!after && to !== undefined) || keys.length === 0;
  if (isWhole) return [{ field, from, to }];
  return keys.flatMap((key) => differences(before?.get(key), after?.get(key), joinPath(field, key)));
}

/** Made from what was stored before and after, in which every secret is already a mask. */
export function changesBetween(before: Snapshot, after: Snapshot): ConfigChange[] {
  const names = namesById(before, after);
  return SECTIONS.flatMap((section) => {
    const valuesIn = (snapshot: Snapshot): Map<string, Values> =>
      new Map(snapshot.get(section.key)?.map(({ id, values }) => [id, values]));
    const [had, has] = [valuesIn(before), valuesIn(after)];
    const change = (action: ConfigChange['action'], values: Values, fields: FieldChange[]): ConfigChange => ({
      action,
      section: section.key,
      noun: section.noun,
      name: section.single ? null : String(values.name),
      fields,
    });
    const saved = [...has].flatMap(([id, values]) => {
      const [earlier, shown] = [had.get(id), withNames(section, values, names)];
      if (!earlier)
        return change('create', values, differences({ name: values.name }, tidied(section, shown)));
      const fields = differences(withNames(section, earlier, names), shown);
      return fields.length > 0 ? change('update', values, fields) : [];
    });
    return [
      ...saved,
      ...[...had].flatMap(([id, values]) => (has.has(id) ? [] : change('delete', values, []))),
    ];
  });
}
