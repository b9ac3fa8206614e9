import type { Row } from '@/lib/data-sources/dialects/types';
import { DAY } from '@/lib/platform/clock';
import { isNumeric, millisecondsOf, type ReportColumn } from './columns';

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
/** Positions in `stylesXml`. Each column's own style follows them. */
const STYLE = { heading: 1, inertText: 2, firstColumn: 3 };
const DAYS_BEFORE_1970 = 25_569;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** What XML cannot carry is written `_x0007_`, so text that already looks like that is escaped too. */
function escaped(text: string): string {
  return text.replace(
    /[&<>\uFFFE\uFFFF]|(?![\t\n\x7F-\x9F])\p{Cc}|_(?=x[\da-fA-F]{4}_)/gu,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

function lettersOf(index: number): string {
  return (index >= 26 ? lettersOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function numberFormat({ type, typed, scale }: ReportColumn): string {
  if (!typed || type === 'float' || type === 'boolean') return 'General';
  if (type === 'date') return 'yyyy\\-mm\\-dd';
  if (type === 'timestamp') return `yyyy\\-mm\\-dd\\ hh:mm:ss${scale > 0 ? '.000' : ''}`;
  return scale > 0 ? `0.${'0'.repeat(scale)}` : '0';
}

export function stylesXml(columns: ReportColumn[]): string {
  const formats = [...new Set(columns.map(numberFormat))];
  const style = (format: number, font: number, more: string): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" ${more}`;
  const own = columns.map((column) =>
    style(
      164 + formats.indexOf(numberFormat(column)),
      0,
      `applyNumberFormat="1"${isNumeric(column) ? ' applyAlignment="1"><alignment horizontal="right"/></xf>' : '/>'}`,
    ),
  );
  const font = (more: string): string => `<font>${more}<sz val="11"/><name val="Calibri"/></font>`;
  return [
    `<styleSheet xmlns="${MAIN}"><numFmts count="${formats.length}">`,
    ...formats.map((code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${code}"/>`),
    `</numFmts><fonts count="2">${font('')}${font('<b/>')}</fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${STYLE.firstColumn + own.length}">`,
    style(0, 0, '/>'),
    style(0, 1, 'applyFont="1"/>'),
    style(0, 0, 'quotePrefix="1"/>'),
    ...own,
    '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

function textCell(place: string, style: number, text: string): string {
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

function cell(place: string, style: number, column: ReportColumn, value: string): string {
  // Text is never run. This style keeps it text even after someone edits the cell.
  if (!column.typed)
    return textCell(place, !isNumeric(column) && /^[=+@-]/.test(value) ? STYLE.inertText : style, value);
  if (column.type === 'boolean') return `<c r="${place}" t="b"><v>${Number(value === 'true')}</v></c>`;
  const number = isNumeric(column) ? value : millisecondsOf(value) / DAY + DAYS_BEFORE_1970;
  return `<c r="${place}" s="${style}"><v>${number}</v></c>`;
}

export async function* sheetXml(
  columns: ReportColumn[],
  batches: AsyncIterable<Row[]>,
): AsyncGenerator<string> {
  const letters = columns.map((_, index) => lettersOf(index));
  const widths = columns.map(({ name, longest }, index) => {
    const width = Math.min(60, Math.max(8, name.length, longest)) + 3;
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const headings = columns.map(({ name }, index) => textCell(`${letters[index]}1`, STYLE.heading, name));
  yield `<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`;
  yield `<cols>${widths.join('')}</cols><sheetData><row r="1">${headings.join('')}</row>`;
  let number = 1;
  for await (const rows of batches) {
    yield rows
      .map((row) => {
        number += 1;
        const cells = columns.map((column, index) => {
          const value = row[index] ?? null;
          return value === null
            ? ''
            : cell(`${letters[index]}${number}`, STYLE.firstColumn + index, column, value);
        });
        return `<row r="${number}">${cells.join('')}</row>`;
      })
      .join('');
  }
  yield '</sheetData></worksheet>';
}
