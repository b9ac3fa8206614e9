import type { Row } from '@/lib/data-sources/dialects/types';
import {
  type Attachment,
  type Enclosures,
  type MessageTable,
  REPORT_TYPE,
  tableText,
} from '@/lib/events/enclosures';
import { normaliseEvent } from '@/lib/events/normalise';
import type { NormalEvent } from '@/lib/events/schema';
import { oneLine, plural, storableText } from '@/lib/platform/text';
import { safeFileName, writeFile } from '../files';
import { byName, distinctNames } from '../sql/rows';
import type { StepContext } from '../step';
import { isNumeric, type ReportColumn } from './columns';
import { csvFile } from './csv';
import { REPORT_LIMITS, type ReportConfig } from './definition';
import { XLSX_TYPE, xlsxFile } from './xlsx';

/** The rows for one recipient, or for all. */
export interface Portion {
  /** Null for the channels' own recipients. */
  address: string | null;
  columns: ReportColumn[];
  rowCount: number;
  batches(): AsyncIterable<Row[]>;
}

export interface Report {
  address: string | null;
  event: NormalEvent;
  enclosures: Enclosures;
}

const FILES = {
  csv: { contentType: 'text/csv; charset=utf-8', write: csvFile },
  xlsx: { contentType: XLSX_TYPE, write: xlsxFile },
};

/** As many of the first rows as a message has room for. */
export async function firstRows({ columns, batches }: Portion): Promise<Row[]> {
  const rows: Row[] = [];
  let room = REPORT_LIMITS.tableCharacters;
  for await (const batch of batches()) {
    for (const row of batch) {
      // A short value is padded to its column's width.
      for (const [index, { longest }] of columns.entries())
        room -= Math.max(row[index]?.length ?? 0, Math.min(longest, 40)) + 3;
      if (room < 0 || rows.length === REPORT_LIMITS.tableRows) return rows;
      rows.push(row);
    }
  }
  return rows;
}

async function firstRow({ batches }: Portion): Promise<Row> {
  for await (const [row] of batches()) if (row) return row;
  return [];
}

function tableOf(columns: ReportColumn[], rows: Row[]): MessageTable {
  return {
    columns: columns.map((column) => ({ name: column.name, numeric: isNumeric(column) })),
    rows: rows.map((row) => row.map((value) => value && storableText(value))),
  };
}

function attach(
  step: StepContext,
  portion: Portion,
  format: keyof typeof FILES,
  wanted: string,
): Promise<Attachment> {
  const { contentType, write } = FILES[format];
  const name = `${safeFileName(wanted.replace(/\.(csv|xlsx)\s*$/i, '')) || 'report'}.${format}`;
  return writeFile(step, { name, contentType }, write(portion.columns, portion.batches()));
}

function describe(rowCount: number, shown: number, file: Attachment | undefined): string {
  if (rowCount === 0) return 'There are no rows.';
  if (!file) return '';
  return `${file.name} has ${plural(rowCount, 'row')}.${shown > 0 ? ` Here are the first ${shown}.` : ''}`;
}

/** Words one report and writes its file. A table that is too long for a message also goes as CSV. */
export async function compose(config: ReportConfig, step: StepContext, portion: Portion): Promise<Report> {
  const { address, columns, rowCount } = portion;
  const report = {
    rowCount,
    recipient: address,
    first: byName(distinctNames(columns), await firstRow(portion)),
  };
  const title = oneLine(step.render(config.title, { report })) || step.workflow.name;
  const shown = config.format === 'table' ? await firstRows(portion) : [];
  const format = config.format === 'table' ? shown.length < rowCount && 'csv' : config.format;
  const file = format
    ? await attach(step, portion, format, step.render(config.fileName, { report }) || title)
    : undefined;
  const table = shown.length > 0 ? tableOf(columns, shown) : undefined;

  // Those who get a split report need not be able to sign in.
  const url = address === null ? step.run.url : undefined;
  const event = normaliseEvent({ type: REPORT_TYPE, title, body: step.render(config.body, { report }), url });
  const paragraphs = [event.body, describe(rowCount, shown.length, file), table && tableText(table)];
  return {
    address,
    event: { ...event, body: paragraphs.filter(Boolean).join('\n\n') },
    enclosures: { table, attachments: file && [file] },
  };
}
