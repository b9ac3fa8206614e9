import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import type { Row } from '@/lib/data-sources/dialects/types';
import { plural } from '@/lib/platform/text';
import { StepError } from '../step';
import type { ReportColumn } from './columns';
import { MAIN, sheetXml, stylesXml } from './xlsx-sheet';

const LONGEST_CELL = 32_767;
const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const XLSX_TYPE = `${TYPE}.sheet`;

function relations(...targets: [type: string, path: string][]): string {
  const listed = targets.map(
    ([type, path], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${listed.join('')}</Relationships>`;
}

const FIXED_PARTS = {
  '[Content_Types].xml': [
    `<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>`,
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>`,
    `<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/></Types>`,
  ].join(''),
  '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
  'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets><sheet name="Report" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': relations(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
};

/** Written here because spreadsheet libraries pile up rows when their reader is slower than their writer. */
export async function* xlsxFile(
  columns: ReportColumn[],
  batches: AsyncIterable<Row[]>,
): AsyncGenerator<Buffer> {
  const overlong = columns.find(({ longest }) => longest > LONGEST_CELL);
  if (overlong) {
    const message = `A spreadsheet’s cell holds ${plural(LONGEST_CELL, 'character')}, and the column ${overlong.name} has a longer value. Shorten it, or send CSV.`;
    throw new StepError(message, { permanent: true });
  }
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  for (const [name, xml] of Object.entries({ ...FIXED_PARTS, 'xl/styles.xml': stylesXml(columns) }))
    zip.addBuffer(Buffer.from(PROLOGUE + xml), name);
  const sheet = Readable.from(sheetXml(columns, batches), { objectMode: false });
  sheet.on('error', (error) => output.destroy(error)).unshift(PROLOGUE);
  zip.on('error', (error: Error) => output.destroy(error));
  zip.addReadStream(sheet, 'xl/worksheets/sheet1.xml');
  zip.end();
  try {
    yield* output as AsyncIterable<Buffer>;
  } finally {
    sheet.destroy();
  }
}
