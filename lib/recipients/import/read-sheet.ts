import { isUtf8 } from 'node:buffer';
import { parse } from 'csv-parse/sync';
import { decodeText } from '@/lib/platform/decode-text';
import { AppError, codeOf } from '@/lib/platform/errors';
import { plural } from '@/lib/platform/text';
import { NAME_PARTS, readHeader } from './columns';
import { FILE_TOO_LARGE, type ImportColumn, MOST_IMPORT_BYTES, MOST_IMPORT_ROWS } from './schema';

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_SEARCHED_FOR_HEADER = 30;
const MOST_COLUMNS = 500;
// Rows that are empty but were once formatted are saved too. The bound keeps their cost small.
const MOST_RECORDS = 20_000;
/** The first bytes of a zip (xlsx, ods, Numbers) and of an old Excel workbook. */
const WORKBOOK_MARKS = ['504b0304', 'd0cf11e0'];

export interface SheetRow {
  number: number;
  cells: string[];
}

export interface Sheet {
  delimiter: string;
  columns: ImportColumn[];
  rows: SheetRow[];
  warnings: string[];
}

/** False for a row's worth of dashes, as for an empty one. */
const hasWords = (cell: string): boolean => /[\p{L}\p{N}\p{So}]/u.test(cell);

const unreadable = (message: string): AppError => new AppError('unreadable', message);

/** Takes off what people put round a value to stop a spreadsheet from changing it. */
function tidy(cell: string): string {
  return cell
    .trim()
    .replace(/^=?"([^"]*)"$/, '$1')
    .replace(/^['’=](?=[\s+(\d@-])/, '')
    .trim()
    .normalize('NFC');
}

/** Up to `to` records. `unclosed` when the next one opens a quote that never closes. */
function split(text: string, delimiter: string, to: number): { records: string[][]; unclosed: boolean } {
  const records: string[][] = [];
  const keep = (record: string[]): null => {
    records.push(record.map(tidy));
    return null;
  };
  // Empty lines are kept, so that rows are numbered as the spreadsheet shows them.
  const leniency = {
    ltrim: true,
    relax_quotes: true,
    relax_column_count: true,
    record_delimiter: ['\r\n', '\n', '\r'],
  };
  try {
    parse(text, { ...leniency, delimiter, to_line: to, on_record: keep });
    return { records, unclosed: false };
  } catch (error) {
    if (codeOf(error)?.includes('QUOTE')) return { records, unclosed: true };
    throw error;
  }
}

/** The row and delimiter that give the most known columns, a name among them. */
function findHeader(
  text: string,
  delimiters: string[],
): { delimiter: string; index: number; columns: ImportColumn[] } {
  const [best] = delimiters
    .flatMap((delimiter) =>
      split(text, delimiter, ROWS_SEARCHED_FOR_HEADER).records.map((cells, index) => {
        const columns = readHeader(cells.slice(0, MOST_COLUMNS));
        return { delimiter, index, columns, known: columns.filter(({ field }) => field).length };
      }),
    )
    .filter(({ columns }) => NAME_PARTS.some((part) => columns.some(({ field }) => field === part)))
    .sort((a, b) => b.known - a.known || a.index - b.index);
  if (!best) {
    throw unreadable(
      `No header with a Name column was found in the first ${ROWS_SEARCHED_FOR_HEADER} rows. Start with a row such as: Name, Email, Phone`,
    );
  }
  for (const single of [...NAME_PARTS, 'timeZone']) {
    const [one, other] = best.columns.filter(({ field }) => field === single);
    if (one && other)
      throw unreadable(`The columns “${one.header}” and “${other.header}” mean the same. Keep one.`);
  }
  return best;
}

function encodingWarnings(bytes: Uint8Array, contentType?: string | null): string[] {
  const isKnown = isUtf8(bytes) || bytes.includes(0) || /charset=(?!"?utf-?8)/i.test(contentType ?? '');
  if (isKnown) return [];
  return [
    'The file is not valid UTF-8, so it was read as Windows-1252 or as damaged UTF-8. If names look wrong, save it as “CSV UTF-8”.',
  ];
}

export function readSheet(bytes: Uint8Array, contentType?: string | null): Sheet {
  if (WORKBOOK_MARKS.includes(Buffer.from(bytes.subarray(0, 4)).toString('hex')))
    throw unreadable('This is a workbook, not a CSV file. Save it as “CSV UTF-8” and try again.');
  if (bytes.length > MOST_IMPORT_BYTES) throw new AppError('too-large', FILE_TOO_LARGE);
  // DOS tools end a file with Ctrl-Z, and PostgreSQL stores no NUL.
  const whole = decodeText(bytes, contentType).replaceAll('\x1a', '').replaceAll('\0', '').toWellFormed();
  if (!whole.trim()) throw unreadable('The file is empty.');

  const [hint = '', declared] = /^"?sep=(.)"?[,;\t ]*(?:\r\n?|\n)/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const { delimiter, index, columns } = findHeader(text, declared ? [declared] : DELIMITERS);
  if (text.split(/\r\n?|\n/).length > MOST_RECORDS)
    throw new AppError(
      'too-large',
      `The file has over ${plural(MOST_RECORDS, 'line')}. Delete its empty rows, or split it.`,
    );
  const { records, unclosed } = split(text, delimiter, MOST_RECORDS);
  if (unclosed) throw unreadable(`Row ${records.length + 1} opens a quotation mark that is never closed.`);

  // Files that were joined repeat their header.
  const header = records[index]?.join();
  const rows = records
    .map((cells, position) => ({ number: position + 1, cells }))
    .filter(({ number, cells }) => number > index + 1 && cells.some(hasWords) && cells.join() !== header);
  if (rows.length === 0) throw unreadable('The file has a header, but no rows below it.');
  if (rows.length > MOST_IMPORT_ROWS)
    throw new AppError(
      'too-large',
      `The file has ${plural(rows.length, 'row')}, and the limit is ${MOST_IMPORT_ROWS.toLocaleString('en')}. Split it.`,
    );
  return { delimiter, columns, rows, warnings: encodingWarnings(bytes, contentType) };
}
