import { parseMailbox, splitMailboxes } from '@/lib/channels/kinds/mail/mailbox';
import type { RowStream, Value } from '@/lib/data-sources/dialects/types';
import { oneLine, plural, shorten } from '@/lib/platform/text';
import { StepError } from '../step';
import { observe, type ReportColumn, reportColumn } from './columns';
import { REPORT_LIMITS } from './definition';
import type { Spool } from './spool';

/** The one pile of a report that is not split. */
export const EVERYONE = '';

export interface Gathered {
  columns: ReportColumn[];
  rowCount: number;
  /** Rows with nothing in the column that splits the report. */
  unaddressed: number;
}

export function reportFault(message: string): StepError {
  return new StepError(`${message} Nothing was sent.`, { permanent: true });
}

/** A value may list several. What is no email address may be a Slack member or channel. */
function addressesIn(value: Value | undefined): string[] {
  const found = splitMailboxes(value ?? '').map(
    (entry) => parseMailbox(entry)?.address ?? shorten(oneLine(entry), 300),
  );
  return [...new Set(found)].filter(Boolean);
}

function positionOf(splitBy: string, names: string[]): number {
  const exact = names.indexOf(splitBy);
  const index = exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === splitBy.toLowerCase());
  if (index < 0)
    throw reportFault(`The query has no column ${splitBy} to split by. It has ${names.join(', ')}.`);
  if (names.length === 1) throw reportFault(`The query needs a column besides ${splitBy}.`);
  return index;
}

function checkLimits(rowCount: number, spool: Spool): void {
  const { rows, recipients, resultBytes } = REPORT_LIMITS;
  const excess =
    (rowCount > rows && plural(rows, 'row')) ||
    (spool.piles.size > recipients && plural(recipients, 'recipient')) ||
    (spool.bytes > resultBytes && `${resultBytes / 1e6} MB of values`);
  if (excess) throw reportFault(`A report may have at most ${excess}, and the query gives more.`);
}

/** Takes a query's rows into a pile for each recipient, without the column that names them. */
export async function gather(
  { columns: all, batches }: RowStream,
  splitBy: string,
  spool: Spool,
): Promise<Gathered> {
  if (all.length === 0) throw reportFault('The last statement of a report must be a query.');
  const at = splitBy
    ? positionOf(
        splitBy,
        all.map(({ name }) => name),
      )
    : -1;
  const columns = all.filter((_, index) => index !== at).map(reportColumn);
  const gathered = { columns, rowCount: 0, unaddressed: 0 };
  if (!splitBy) spool.pile(EVERYONE);
  for await (const rows of batches) {
    for (const row of rows) {
      const keys = splitBy ? addressesIn(row.splice(at, 1)[0]) : [EVERYONE];
      if (keys.length === 0) gathered.unaddressed += 1;
      else observe(columns, row);
      for (const key of keys) {
        spool.add(key, row);
        if (keys.length > 1) await spool.flushIfFull();
      }
      checkLimits(++gathered.rowCount, spool);
    }
    await spool.flushIfFull();
  }
  return gathered;
}
