import { splitMailboxes } from '@/lib/channels/kinds/mail/mailbox';
import { toE164 } from '@/lib/channels/kinds/twilio/phone-number';
import { nameSchema } from '@/lib/platform/schema-parts';
import { oneLine, shorten } from '@/lib/platform/text';
import { timeZoneSchema } from '@/lib/platform/weekly-hours';
import { isSecretKind, MASK_PREFIX, readAddress } from '../addresses';
import { METHOD_KINDS } from '../schema';
import type { MethodKind } from '../types';
import { NAME_PARTS } from './columns';
import type { Sheet, SheetRow } from './read-sheet';
import type { ImportFault, ImportField } from './schema';

/** What one row says of a person. */
export interface Entry {
  row: number;
  name: string;
  methods: { kind: MethodKind; address: string }[];
  timeZone?: string;
  /** Not yet split, since a team's own name may hold a comma. */
  teamCells: string[];
  errors: ImportFault[];
}

/** What people write in a cell that has no value. */
const NOTHING = /^([-–—]*|n\/a|#n\/a|null|none)$/i;
const SCIENTIFIC = /^[+-]?\d([.,]\d+)?e\+?\d+$/i;
const FORMULA_ERROR = /^#(name\?|[a-z/0]+!|#+)$/i;
const TOTAL = /^((grand |sub-?)?totals?|sum)[:\s\d]*$/i;
const AS_TEXT = 'Format the column as text and enter it again';

const quoted = (text: string): string => `“${shorten(oneLine(text), 60)}”`;

/** Says what a spreadsheet did to an address. Nothing is guessed back, as a wrong number pages a stranger. */
function damageTo(kind: MethodKind, text: string): string | undefined {
  if (FORMULA_ERROR.test(text))
    return `The spreadsheet saved ${quoted(text)} in place of the value. ${AS_TEXT}`;
  if (kind === 'ntfy')
    return text.startsWith(MASK_PREFIX)
      ? 'This is a mask. Give the whole topic, or leave the cell empty'
      : undefined;
  if (SCIENTIFIC.test(text))
    return `The spreadsheet rounded this to ${text}, so digits may be lost. ${AS_TEXT}`;
  if ((kind === 'sms' || kind === 'voice') && /^[1-9]\d+(\.0+)?$/.test(text) && !toE164(text))
    return `${text} has no + and country code; spreadsheets drop a leading + or 0. ${AS_TEXT}`;
  return undefined;
}

/** A comma between digits is a spreadsheet's, and separates nothing. */
function addressesIn(kind: MethodKind, cell: string): string[] {
  const parts =
    kind === 'email' ? splitMailboxes(cell) : cell.split(kind === 'telegram' ? /[;\r\n]/ : /[;\r\n]|,(?!\d)/);
  return parts.map((part) => part.trim()).filter(Boolean);
}

function readZone(cell: string): string | undefined {
  // BST and IST each name several zones, and EST keeps no summer time.
  if (/^(?!utc|gmt)[a-z]{3,4}$/i.test(cell)) return undefined;
  return timeZoneSchema.safeParse(cell.replace(/\s+/g, '_').replace(/_?\/_?/g, '/')).data;
}

export function readRow({ columns, delimiter }: Sheet, { number: row, cells }: SheetRow): Entry {
  const errors: ImportFault[] = [];
  const refuse = (column: string | null, message: string): void => void errors.push({ row, column, message });
  const cellsOf = (wanted: ImportField): { header: string; text: string }[] =>
    columns.flatMap(({ header, field }, index) =>
      field === wanted ? { header, text: cells[index] ?? '' } : [],
    );
  const filled = (field: ImportField): ReturnType<typeof cellsOf> =>
    cellsOf(field).filter(({ text }) => !NOTHING.test(text));

  const nameCells = NAME_PARTS.flatMap(cellsOf);
  const written = nameCells.map(({ text }) => text).join(' ');
  const entry: Entry = {
    row,
    name: oneLine(written),
    methods: [],
    teamCells: filled('teams').map(({ text }) => text),
    errors,
  };
  if (cells.slice(columns.length).some(Boolean)) {
    refuse(
      null,
      `This row has more cells than the header. Put quotation marks round a value that holds “${delimiter}”`,
    );
    return entry;
  }

  const nameHeader = nameCells[0]?.header ?? null;
  const nameFault = nameSchema.safeParse(entry.name).error?.issues[0]?.message;
  if (/[\r\n]/.test(written) && written.includes(delimiter))
    refuse(nameHeader, 'This runs on into the next row. Close its quotation mark');
  else if (written.includes('\uFFFD'))
    refuse(nameHeader, `${quoted(written)} has lost a letter. Type it again and save as “CSV UTF-8”`);
  else if (TOTAL.test(entry.name)) refuse(nameHeader, 'This looks like a row of totals. Delete it');
  else if (nameFault) refuse(nameHeader, nameFault);

  for (const kind of METHOD_KINDS) {
    for (const { header, text } of filled(kind)) {
      for (const typed of addressesIn(kind, text)) {
        const damage = damageTo(kind, typed);
        const { address, fault } = readAddress(kind, typed);
        if (damage) refuse(header, damage);
        else if (fault !== undefined)
          refuse(header, isSecretKind(kind) ? fault : `${quoted(typed)}: ${fault}`);
        else entry.methods.push({ kind, address });
      }
    }
  }
  for (const { header, text } of filled('timeZone')) {
    entry.timeZone = readZone(text);
    if (!entry.timeZone) refuse(header, `${quoted(text)}: Give an IANA time zone, such as Europe/Paris`);
  }
  return entry;
}
