import type { z } from 'zod';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError, invalid, notFound, parseInput } from '@/lib/platform/errors';
import { isId, newId } from '@/lib/platform/ids';
import { isRecord } from '@/lib/platform/json';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import { configure } from './configure';
import { authorise, type Context } from './context';
import type { Role } from './roles';
import type { Saved } from './schema';

export interface ResourceRow {
  id: string;
  workspaceId: string;
  name: string;
  createdAt: Date;
  updatedAt: Date;
}

/** The part of a Prisma model that every resource has. */
interface Table<Row> {
  findFirst(args: { where: object }): Promise<Row | null>;
  findMany(args: object): Promise<Row[]>;
  create(args: { data: object }): Promise<Row>;
  update(args: { where: { id: string }; data: object }): Promise<Row>;
  delete(args: { where: { id: string } }): Promise<Row>;
}

export interface Change<Row> {
  context: Context;
  transaction: DbTransaction;
  id: string;
  /** Missing on creation. */
  before?: Row;
}

export interface ResourceDefinition<Row, Values, Settings> {
  /** As in a sentence: "escalation policy". */
  noun: string;
  /** Its path in the API. */
  topic: string;
  table(db: DbTransaction): unknown;
  schema: z.ZodType<Values>;
  /** What the API shows: the settings, and `savedFields`. */
  viewSchema: z.ZodType<NoInfer<Saved<Settings>>>;
  /** The least role that may change it. Admin by default. */
  role?: Role;
  /** The least role that may read it. Viewer by default. */
  readRole?: Role;
  namesMayRepeat?: boolean;
  /** A row as the schema's input, with no secret. A patch is laid over this, and the audit log compares it. */
  settings(row: Row, context: Context): Settings;
  /** What the API shows besides, and nobody sets. */
  derived?(row: Row, context: Context): object;
  /** Checks what the schema cannot, and answers with the columns to store. By default the values themselves. */
  columns?(values: Values, change: Change<Row>): Promise<object> | object;
  afterSave?(row: Row, change: Change<Row>): Promise<void>;
  /** Throws to refuse. */
  beforeDelete?(row: Row, change: Change<Row>): Promise<void>;
}

export interface Resource<Row, Settings> {
  noun: string;
  topic: string;
  /** The least role that may change it. */
  role: Role;
  readRole?: Role;
  schema: z.ZodType;
  viewSchema: z.ZodType;
  /** The stored row, if it is this workspace's. */
  find(context: Context, id: string, db?: DbTransaction): Promise<Row>;
  list(context: Context, input: unknown): Promise<Page<Saved<Settings>>>;
  get(context: Context, id: string): Promise<Saved<Settings>>;
  create(context: Context, input: unknown): Promise<Saved<Settings>>;
  /** Replaces the top-level fields that are given. */
  update(context: Context, id: string, input: unknown): Promise<Saved<Settings>>;
  delete(context: Context, id: string): Promise<void>;
}

export function nameTaken(noun: string, name: string): AppError {
  const message = `Another ${noun} is already named “${name}”`;
  return new AppError('conflict', `name: ${message}`, [{ field: 'name', message }]);
}

/** The operations of a piece of configuration: scoped to the workspace, authorised, validated and audited. */
export function defineResource<
  Row extends ResourceRow,
  Values extends { name: string },
  Settings extends object,
>(definition: ResourceDefinition<Row, Values, Settings>): Resource<Row, Settings> {
  const { noun, topic, schema, viewSchema, role = 'admin', readRole = 'viewer' } = definition;
  const table = (db: DbTransaction): Table<Row> => definition.table(db) as Table<Row>;
  const action = (verb: string): string => `${noun.replaceAll(' ', '-')}.${verb}`;
  const view = (row: Row, context: Context): Saved<Settings> => ({
    id: row.id,
    ...definition.settings(row, context),
    ...definition.derived?.(row, context),
    createdAt: row.createdAt.toISOString(),
    updatedAt: row.updatedAt.toISOString(),
  });

  async function find(context: Context, id: string, db: DbTransaction = context.db): Promise<Row> {
    const workspaceId = authorise(context, readRole);
    const row = isId(id) && (await table(db).findFirst({ where: { id, workspaceId } }));
    if (!row) throw notFound(noun);
    return row;
  }

  async function checkName({ context, transaction, id }: Change<Row>, name: string): Promise<void> {
    if (definition.namesMayRepeat) return;
    const where = { workspaceId: context.actor.workspaceId, id: { not: id } };
    const others = await table(transaction).findMany({ where, select: { name: true } });
    if (others.some((other) => other.name.toLowerCase() === name.toLowerCase())) throw nameTaken(noun, name);
  }

  async function save(
    context: Context,
    existingId: string | undefined,
    input: unknown,
  ): Promise<Saved<Settings>> {
    const workspaceId = authorise(context, role);
    if (!isRecord(input)) throw invalid({ field: '', message: 'The body must be a JSON object.' });
    return configure(context, topic, async (transaction) => {
      const before = existingId === undefined ? undefined : await find(context, existingId, transaction);
      const change = { context, transaction, id: before?.id ?? newId(), before };
      const earlier = before && definition.settings(before, context);
      const values = parseInput(schema, { ...earlier, ...input });
      await checkName(change, values.name);
      const now = context.clock.now();
      const data = { ...((await definition.columns?.(values, change)) ?? values), updatedAt: now };
      const row = await (before
        ? table(transaction).update({ where: { id: before.id }, data })
        : table(transaction).create({ data: { ...data, id: change.id, workspaceId, createdAt: now } }));
      await definition.afterSave?.(row, change);
      const audit = {
        action: action(before ? 'updated' : 'created'),
        target: row,
        before: earlier,
        after: definition.settings(row, context),
      };
      return { result: view(row, context), audit };
    });
  }

  return {
    noun,
    topic,
    role,
    readRole,
    schema,
    viewSchema,
    find,
    async list(context, input) {
      const workspaceId = authorise(context, readRole);
      const query = parseInput(pageQuerySchema, input);
      const rows = await table(context.db).findMany(newestFirst(query, { workspaceId }));
      return toPage(rows, query, (row) => view(row, context));
    },
    get: async (context, id) => view(await find(context, id), context),
    create: (context, input) => save(context, undefined, input),
    update: save,
    async delete(context, id) {
      authorise(context, role);
      await configure(context, topic, async (transaction) => {
        const row = await find(context, id, transaction);
        await definition.beforeDelete?.(row, { context, transaction, id: row.id, before: row });
        await table(transaction).delete({ where: { id: row.id } });
        return {
          result: undefined,
          audit: { action: action('deleted'), target: row, before: definition.settings(row, context) },
        };
      });
    },
  };
}
