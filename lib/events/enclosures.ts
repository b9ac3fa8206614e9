import { z } from 'zod';
import { idSchema, timestampSchema } from '@/lib/platform/schema-parts';
import { oneLine } from '@/lib/platform/text';

/** The type of the messages that a `report` step sends. */
export const REPORT_TYPE = 'workflow.report';

/** The type of a `notify` step's messages, unless it names another. */
export const MESSAGE_TYPE = 'workflow.message';

/** The type of the messages that a row of an interface table asks for. */
export const REQUEST_TYPE = 'interface-table.message';

export const attachmentSchema = z
  .object({
    fileId: idSchema.describe('A file of the run that sent the message.'),
    name: z.string(),
    contentType: z.string(),
    bytes: z.int(),
  })
  .meta({ id: 'Attachment' });

export type Attachment = z.infer<typeof attachmentSchema>;

export const messageTableSchema = z
  .object({
    columns: z.array(z.object({ name: z.string(), numeric: z.boolean() })),
    rows: z.array(z.array(z.string().nullable())),
  })
  .meta({ id: 'MessageTable', description: 'Rows that the body also holds as text.' });

export type MessageTable = z.infer<typeof messageTableSchema>;

export const letterSchema = z
  .object({
    to: z.array(z.string()),
    cc: z.array(z.string()),
    bcc: z.array(z.string()),
    html: z.string().optional(),
  })
  .meta({
    id: 'Letter',
    description: 'An email that goes out as its author wrote and addressed it, not as a card.',
  });

export type Letter = z.infer<typeof letterSchema>;

/** What a message carries besides its text. Only Tocsin's own events have any. */
export const enclosuresSchema = z.object({
  table: messageTableSchema.optional(),
  attachments: z.array(attachmentSchema).optional(),
  letter: letterSchema.optional(),
  expiresAt: timestampSchema.optional().describe('It is not sent after this.'),
});

export type Enclosures = z.infer<typeof enclosuresSchema>;

/** One long cell must not pad every other line to its length. */
const WIDEST_PADDING = 40;

/** The table for a body, aligned for a fixed-width font and still readable in any other. */
export function tableText({ columns, rows }: MessageTable): string {
  const lines = [columns.map(({ name }) => name), ...rows].map((row) =>
    row.map((cell) => oneLine(cell ?? '')),
  );
  const widths = columns.map((_, index) =>
    Math.min(WIDEST_PADDING, Math.max(...lines.map((line) => line[index]?.length ?? 0))),
  );
  const pad = (cell: string, index: number): string =>
    columns[index]?.numeric ? cell.padStart(widths[index] ?? 0) : cell.padEnd(widths[index] ?? 0);
  return lines.map((line) => line.map(pad).join(' | ').trimEnd()).join('\n');
}

/** Parts a body where its table starts. `isWhole` unless it was shortened, or a template added to it. */
export function partAtTable(
  body: string,
  table: MessageTable | undefined,
): { before: string; text: string; isWhole: boolean } | undefined {
  if (!table) return undefined;
  const whole = tableText(table);
  const isWhole = body.endsWith(whole);
  const start = isWhole ? body.length - whole.length : body.indexOf(`${whole.split('\n', 1)[0]}\n`);
  return start < 0 ? undefined : { before: body.slice(0, start).trimEnd(), text: body.slice(start), isWhole };
}
