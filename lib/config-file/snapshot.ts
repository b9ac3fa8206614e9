import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import type { Context } from '@/lib/access/context';
import { isRecord } from '@/lib/platform/json';
import { shapeOfItem } from './json-schema';
import { plain, type Values } from './paths';
import type { Snapshot } from './references';
import type { Section } from './section';
import { SECTIONS } from './sections/registry';
import { fieldsOf, itemsOf, type Shape } from './shape';

export async function takeSnapshot(context: Context): Promise<Snapshot> {
  const snapshot: Snapshot = new Map();
  for (const section of SECTIONS) snapshot.set(section.key, await section.read(context));
  return snapshot;
}

/** Keys in the order of the schema, which the database does not keep. */
function arranged(value: unknown, shape: Shape, keepsDefaults: boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => arranged(item, itemsOf(shape), keepsDefaults));
  if (!isRecord(value)) return value;
  const { fields } = fieldsOf(shape, (key) => String(value[key]));
  const keys = [...new Set([...fields.keys(), ...Object.keys(value)])].filter(
    (key) =>
      Object.hasOwn(value, key) &&
      (keepsDefaults || !isDeepStrictEqual(value[key], fields.get(key)?.default)),
  );
  return Object.fromEntries(
    keys.map((key) => [key, arranged(value[key], fields.get(key) ?? {}, keepsDefaults)]),
  );
}

/** An item as a person would write it: in order, and without what goes without saying. */
export function tidied(section: Section, values: Values): Values {
  const isDefault = (key: string): boolean =>
    isDeepStrictEqual(
      values[key],
      (section.schema.shape[key] as z.ZodType | undefined)?.safeParse(undefined).data,
    );
  const said = Object.entries(plain(values)).filter(([key]) => section.single || !isDefault(key));
  return arranged(Object.fromEntries(said), shapeOfItem(section), section.single ?? false) as Values;
}
