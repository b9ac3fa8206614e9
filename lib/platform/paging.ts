import { z } from 'zod';
import { idSchema } from './schema-parts';

export interface Page<Item> {
  data: Item[];
  nextCursor: string | null;
}

export const pageQuerySchema = z.object({
  limit: z.coerce.number().int().min(1).max(200).default(50).describe('The most items in a page.'),
  cursor: idSchema.optional().describe('The `nextCursor` of the page before.'),
});

export function pageSchema<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({
    data: z.array(item),
    nextCursor: z.string().nullable().describe('Send it as `cursor` for the next page. Null on the last.'),
  });
}

export type PageQuery = z.output<typeof pageQuerySchema>;

/** Prisma arguments for a page by id, newest first. One extra row shows whether more follow. */
export function newestFirst<Where extends object>(
  { limit, cursor }: PageQuery,
  where: Where,
): { where: { AND: [Where, { id?: { lt: string } }] }; orderBy: { id: 'desc' }; take: number } {
  return {
    where: { AND: [where, cursor ? { id: { lt: cursor } } : {}] },
    orderBy: { id: 'desc' },
    take: limit + 1,
  };
}

export function toPage<Row extends { id: string }, Item>(
  rows: Row[],
  { limit }: Pick<PageQuery, 'limit'>,
  toItem: (row: Row) => Item,
  cursorOf: (row: Row) => string = (row) => row.id,
): Page<Item> {
  const shown = rows.slice(0, limit);
  const last = shown.at(-1);
  return { data: shown.map(toItem), nextCursor: rows.length > limit && last ? cursorOf(last) : null };
}

/** A Prisma condition on whether a column has a value. Without `wanted`, it asks nothing. */
export function isSet(wanted: boolean | undefined): { not: null } | null | undefined {
  if (wanted === undefined) return undefined;
  return wanted ? { not: null } : null;
}

/** A Prisma text condition in which `%` and `_` stand for themselves. */
export function containsText(text: string): { contains: string; mode: 'insensitive' } {
  return { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}
