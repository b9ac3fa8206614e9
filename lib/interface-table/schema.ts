import { z } from 'zod';
import { OPERATIONS } from '@/lib/data-sources/schema';
import { pageQuerySchema } from '@/lib/platform/paging';
import { idSchema, timestampSchema } from '@/lib/platform/schema-parts';

export const ROW_STATES = ['A', 'D', 'E', 'C', 'F', 'X'] as const;
export type RowState = (typeof ROW_STATES)[number];
export type Counts = Record<RowState, number>;

export function isUnderWay(state: string): boolean {
  return state === 'D' || state === 'E';
}

export const interfaceStatusSchema = z
  .object({
    status: z.enum(['off', 'starting', 'polling', 'failing']),
    number: z.int().describe('What `data_source_id` holds in the table.'),
    lastPollAt: timestampSchema.nullable(),
    nextPollAt: timestampSchema.nullable(),
    lastError: z.string().nullable(),
    failingSince: timestampSchema.nullable(),
    counts: z.record(z.enum(ROW_STATES), z.int()).nullable().describe('The table’s rows by state.'),
    createSql: z.string().describe('Makes the tables, for a database in which Tocsin may not.'),
  })
  .meta({ id: 'InterfaceStatus' });
export type InterfaceStatus = z.output<typeof interfaceStatusSchema>;

export const requestViewSchema = z
  .object({
    id: idSchema,
    recId: z.string(),
    operation: z.enum(OPERATIONS).nullable(),
    title: z.string(),
    state: z.enum(ROW_STATES),
    message: z.string(),
    deliveryId: idSchema.nullable(),
    runId: idSchema.nullable(),
    createdAt: timestampSchema,
  })
  .meta({ id: 'InterfaceRequest' });
export type RequestView = z.output<typeof requestViewSchema>;

export const requestQuerySchema = pageQuerySchema.extend({
  state: z.string().trim().toUpperCase().pipe(z.enum(ROW_STATES)).optional(),
});
