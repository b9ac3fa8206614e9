import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isAppError } from '@/lib/platform/errors';
import { readRow } from '@/lib/recipients/import/read-row';
import { readSheet } from '@/lib/recipients/import/read-sheet';

function read(file: string | Buffer) {
  const sheet = readSheet(Buffer.from(file));
  return sheet.rows.map((row) => readRow(sheet, row));
}

const PLAIN = 'Name,Email,Phone,Time zone\nCafé €,cafe@example.com,+442079460018,America/New_York\n';
const CAFE = {
  name: 'Café €',
  methods: [
    { kind: 'email', address: 'cafe@example.com' },
    { kind: 'sms', address: '+442079460018' },
  ],
  timeZone: 'America/New_York',
  errors: [],
};
const withPhone = (phone: string) => PLAIN.replace('+442079460018', phone);

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`],
  ['CR alone', PLAIN.replaceAll('\n', '\r')],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(PLAIN.replace('€', '\x80'), 'latin1')],
  ['a sep= line', `sep=;\n${PLAIN.replaceAll(',', ';')}`],
  ['a title and empty rows', `Name list, March;;;\n;;;\n${PLAIN.replaceAll(',', ';')};;;\n\n`],
  ['other headers', PLAIN.replace(/.*/, ' FULL NAME ,E-mail address,Mobile (work),time_zone')],
  ['a name in two columns', PLAIN.replace('Name', 'Surname,First name').replace('Café €', '€,Café')],
  ['stray spaces', PLAIN.replaceAll(',', ' , ').replace('New_York', 'new york')],
  ['a spaced number', withPhone('+44 20\u00a07946 0018')],
  ['full-width digits', withPhone('＋４４2079460018')],
  ['a ruled line', `${PLAIN}----,----`],
  ['a leading apostrophe', withPhone("'+442079460018")],
  ['a formula', withPhone('="+442079460018"')],
  ['a quoted formula', withPhone('"=""+442079460018"""')],
])('reads a file with %s', (_name, file) => {
  expect(read(file)).toMatchObject([CAFE]);
});

test.each([
  [withPhone('4.42079E+11'), 'Phone', /rounded this to 4.42079E\+11/],
  [withPhone('"4,42079E+11"'), 'Phone', /rounded/],
  [withPhone('442079460018'), 'Phone', /no \+ and country code/],
  [withPhone('#NAME?'), 'Phone', /in place of the value/],
  [PLAIN.replace('America/New_York', 'BST'), 'Time zone', /IANA/],
  [PLAIN.replace('Café €', 'Total'), 'Name', /row of totals/],
  [PLAIN.replace('Café €', ''), 'Name', /Required/],
  [PLAIN.replace('Café €', 'Desk, night'), null, /more cells than the header/],
  ['Name,Telegram\nDesk,"123,456,789"', 'Telegram', /chat id/],
  ['Name,ntfy\nDesk,a secret', 'ntfy', /^A topic is/],
])('names the row and column of a damaged cell (%#)', (file, column, message) => {
  expect(read(`Title\n\n${file}`)[0].errors).toEqual([
    { row: 4, column, message: expect.stringMatching(message) },
  ]);
});

test.each([
  ['', /empty/],
  ['Name,Email\n', /no rows/],
  ['Desk,desk@example.com', /No header with a Name column/],
  ['PK\x03\x04', /workbook/],
  ['Name,Full name\na,b', /mean the same/],
  ['Name,Email\nDesk,\n"Night,\nDay,', /Row 3 opens a quotation mark/],
  [`Name\n${'Desk\n'.repeat(1001)}`, /1,001 rows/],
  [`Name\n${'x'.repeat(512 * 1024)}`, /512 KiB/],
])('refuses a file that cannot be read, saying why (%#)', (file, message) => {
  expect(() => read(file)).toThrow(message);
});

test('a desk line beside a mobile number takes calls, not texts', () => {
  expect(read('Name,Phone,Mobile\nDesk,+14155550100,+14155550123')[0].methods).toEqual([
    { kind: 'sms', address: '+14155550123' },
    { kind: 'voice', address: '+14155550100' },
  ]);
});

test('names survive any delimiter and encoding', () => {
  const name = fc.stringMatching(/^[A-Z][a-zé李,;|"'.]{0,12}[a-z]$/u);
  const saved = fc.tuple(
    fc.array(name, { minLength: 1 }),
    fc.constantFrom(',', ';', '\t'),
    fc.constantFrom('utf8', 'utf16le' as const),
  );
  fc.assert(
    fc.property(saved, ([names, delimiter, encoding]) => {
      const text = stringify([['Email', 'Name'], ...names.map((each) => ['a@example.com', each])], {
        delimiter,
        bom: true,
      });
      expect(read(Buffer.from(text, encoding)).map((entry) => entry.name)).toEqual(names);
    }),
    { seed: 1 },
  );
});

test('no file makes the reader fail without saying why', () => {
  const piece = fc.constantFrom('"', ',', ';', '\t', '\n', '\r', ' ', '=', "'", '\0', 'a', '+1', 'Name');
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 30 }), (rest) => {
      try {
        read(`Name,Phone\n${rest}`);
        return true;
      } catch (error) {
        return isAppError(error);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
