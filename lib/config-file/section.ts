import { z } from 'zod';
import type { Context } from '@/lib/access/context';
import type { Resource } from '@/lib/access/resource';
import type { Values } from './paths';

/** A field that holds an id, or a list of ids, in the API and names in the file. */
export interface Reference {
  /** Where in an item the field is, with `*` for each position in a list. At its top by default. */
  within?: string;
  field: string;
  /** Its key in the file. */
  as: string;
  /** The key of the section that it points into. */
  section: string | ((holder: Values) => string | undefined);
  /** That section lies below. The id of an item that is still to be made is null at first, and set at the end. */
  ahead?: boolean;
}

/** The schema of `field` for each value of `by`. */
export interface Variants {
  /** As for a reference. */
  within?: string;
  by: string;
  field: string;
  schemas: [value: string, schema: z.ZodType][];
}

/** One stored item. `values` are as `schema` takes them, with masks for secrets. */
export interface Stored<Row = unknown> {
  id: string;
  values: Values;
  row: Row;
}

/** A top-level key of the file. Its operations are those of the API, and take ids as that does. */
export interface Section<Row = unknown> {
  key: string;
  noun: string;
  /** One set of settings, and not a list of named items. */
  single?: boolean;
  schema: z.ZodObject;
  variants?: Variants;
  references?: Reference[];
  namesMayRepeat?: boolean;
  /** A switch that only one item may have on. */
  exclusive?: string;
  /** For a section whose order means something: how to set it, or why it cannot be. */
  order?: ((context: Context, ids: string[]) => Promise<void>) | { fixed: string };

  /** The paths of the secrets in an item. */
  secrets?(values: Values): string[];
  /** An item that is over is history: it is not exported, created or pruned. */
  hasEnded?(values: Values, now: Date): boolean;
  /** Fills in what was left out, where that means something other than the default. */
  complete?(values: Values, stored?: Stored<Row>): Values;
  /** Validates, and answers with what is equal for equal settings. By default, what `schema` gives. */
  comparable?(context: Context, values: Values, stored?: Stored<Row>): unknown;

  /** In the order of the file. */
  read(context: Context): Promise<Stored<Row>[]>;
  /** `issued` holds secrets that are shown this once. */
  create?(context: Context, values: Values): Promise<{ id: string; issued?: Record<string, string> }>;
  /** `values` replace all that is stored. */
  update(context: Context, stored: Stored<Row>, values: Values): Promise<unknown>;
  delete?(context: Context, id: string): Promise<void>;
}

export function fieldsIn(schema: z.ZodObject, view: object): Values {
  return Object.fromEntries(Object.keys(schema.shape).map((key) => [key, (view as Values)[key]]));
}

export async function readAll<Settings>(
  context: Context,
  resource: Resource<unknown, Settings>,
): Promise<(Settings & { id: string })[]> {
  const views: (Settings & { id: string })[] = [];
  let cursor: string | undefined;
  do {
    const page = await resource.list(context, { limit: 200, cursor });
    views.push(...page.data);
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return views.toReversed();
}

/** The section for something made with `defineResource`. */
export function resourceSection<Row = unknown>(
  resource: Resource<unknown, object>,
  own: Partial<Section<Row>> & Pick<Section, 'key'>,
): Section<Row> {
  const schema = own.schema ?? resource.schema;
  if (!(schema instanceof z.ZodObject)) throw new Error(`The schema of ${own.key} must be an object.`);
  return {
    noun: resource.noun,
    schema,
    read: async (context) =>
      (await readAll(context, resource)).map((view) => ({
        id: view.id,
        values: fieldsIn(schema, view),
        row: view as Row,
      })),
    create: async (context, values) => ({ id: (await resource.create(context, values)).id }),
    // An update keeps the fields that are absent, and resets those that are undefined.
    update: (context, { id }, values) => resource.update(context, id, fieldsIn(schema, values)),
    delete: (context, id) => resource.delete(context, id),
    ...own,
  };
}

/** The section for settings of which a workspace has one set. What is left out stays as it is. */
export function settingsSection(
  own: Pick<Section, 'key' | 'noun' | 'schema'>,
  get: (context: Context) => Promise<object>,
  update: (context: Context, input: unknown) => Promise<unknown>,
): Section {
  return {
    ...own,
    single: true,
    complete: (values, stored) => ({ ...stored?.values, ...values }),
    read: async (context) => [{ id: own.key, values: fieldsIn(own.schema, await get(context)), row: null }],
    update: (context, _, values) => update(context, values),
  };
}
