import { z } from 'zod';
import { EVENT_STATUSES } from '@/lib/events/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { choiceSchema, textSchema } from '@/lib/platform/schema-parts';
import { pathFault, templateFault } from './template';

const MOST_ROWS = 50;

function checkedText(maxLength: number, faultOf: (text: string) => string | undefined): z.ZodString {
  return textSchema(maxLength).superRefine((text, context) => {
    const message = text && text.length <= maxLength ? faultOf(text) : undefined;
    if (message) context.addIssue({ code: 'custom', message });
  });
}

/** Text with `{{ paths }}` in it. Without braces it stands for itself. */
const templateSchema = checkedText(2000, templateFault);

function rowsSchema<Row extends z.ZodType>(row: Row): z.ZodOptional<z.ZodArray<Row>> {
  return z.array(row).max(MOST_ROWS, `At most ${MOST_ROWS} rows`).optional();
}

const rowNameSchema = textSchema(200).min(1, 'Required');

/** `notice` is an event without a status, and `ignore` is no event at all. */
export const MAPPED_STATUSES = [...EVENT_STATUSES, 'notice', 'ignore'] as const;

/** How any JSON becomes events. Every part is a line of text or a list of two-column rows, to suit a form. */
export const mappingSchema = z.strictObject({
  /** The path of a list of alerts. Templates then read one item, and the whole body as `$`. */
  alertsPath: checkedText(500, pathFault).optional(),
  title: templateSchema.refine(Boolean, 'Required'),
  body: templateSchema.optional(),
  type: templateSchema.optional(),
  /** Left out, every event is a notice. */
  status: templateSchema.optional(),
  /** What the sender's words mean. `*` matches any other word; common words need no row. */
  statusValues: rowsSchema(z.strictObject({ from: rowNameSchema, to: choiceSchema(MAPPED_STATUSES) })),
  severity: templateSchema.optional(),
  severityValues: rowsSchema(z.strictObject({ from: rowNameSchema, to: choiceSchema(SEVERITIES) })),
  /** Left out, an alert is known by its title. */
  dedupKey: templateSchema.optional(),
  groupKey: templateSchema.optional(),
  url: templateSchema.optional(),
  labels: rowsSchema(z.strictObject({ name: rowNameSchema, value: templateSchema })),
  fields: rowsSchema(z.strictObject({ label: rowNameSchema, value: templateSchema })),
});

export type Mapping = z.infer<typeof mappingSchema>;
