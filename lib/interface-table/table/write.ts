import type { Value } from '@/lib/data-sources/dialects/types';
import { shorten } from '@/lib/platform/text';
import { isUnderWay } from '../schema';
import { marked, markOn } from './mark';
import { apartIfNeeded, listOf, type Table } from './table';

/** What a request's row is to say. */
export interface Report {
  id: string;
  recId: string;
  operation: string | null;
  state: string;
  message: string;
  number: string | null;
}

function textOf({ id, state, message }: Report): string {
  return isUnderWay(state) ? marked(message, id) : message;
}

async function update(table: Table, reports: Report[]): Promise<void> {
  const values: Value[] = [];
  const bind = (value: string): string => table.session.dialect.placeholder(values.push(value));
  const assign = (column: string, valueOf: (report: Report) => string | null): string[] => {
    const branches = reports.flatMap((report) => {
      const value = valueOf(report);
      return value === null ? [] : `WHEN ${report.recId} THEN ${value}`;
    });
    return branches.length > 0 ? [`${column} = CASE rec_id ${branches.join(' ')} ELSE ${column} END`] : [];
  };
  const numberIf =
    (isRun: boolean) =>
    ({ operation, number }: Report) =>
      number !== null && (operation === 'task') === isRun ? `'${listOf([number])}'` : null;
  const ids = listOf(reports.map(({ recId }) => recId));
  const assignments = [
    ...assign('state', ({ state }) => `'${state}'`),
    ...assign('mail_id', numberIf(false)),
    ...assign('task_inst_id', numberIf(true)),
    `result_message = CASE rec_id ${reports.map((report) => `WHEN ${report.recId} THEN ${bind(textOf(report))}`).join(' ')} END`,
  ];
  await table.rows(
    `UPDATE ${table.quoted} SET state_time = ${table.phrases.now}, ${assignments.join(', ')} WHERE rec_id IN (${ids})`,
    values,
  );
}

/** Only a row that still bears the request's mark is written: the application may have reset or replaced it. */
async function write(table: Table, reports: Report[]): Promise<Report[]> {
  const ids = reports.map(({ recId }) => recId);
  const locked = new Map((await table.lock(ids, '1 = 1')).map(([id, ...rest]) => [id, rest]));
  const others = ids.filter((id) => !locked.has(id));
  const held =
    others.length > 0
      ? await table.rows(`SELECT rec_id FROM ${table.quoted} WHERE rec_id IN (${listOf(others)})`)
      : [];
  const waiting = new Set<Report>();
  const changes = reports.filter((report) => {
    const [state, message] = locked.get(report.recId) ?? [];
    if (held.some(([id]) => id === report.recId)) waiting.add(report);
    if (markOn(message) !== report.id) return false;
    if (state?.toUpperCase() === 'X') return report.state === 'X';
    return isUnderWay(state ?? '') && (state !== report.state || message !== textOf(report));
  });
  if (changes.length > 0) await update(table, changes);
  return reports.filter((report) => !waiting.has(report));
}

/** For a column that is narrow, or whose character set lacks a letter. */
function plainly(report: Report): Report {
  const ascii = report.message
    .replace(/[“”]/g, '"')
    .replaceAll('’', `'`)
    .replace(/[^ -~]/g, '?');
  return { ...report, message: shorten(ascii, 200, '...') };
}

/** Answers with the reports that need no further try: those written, and those whose row has gone. */
export function writeReports(table: Table, reports: Report[]): Promise<Report[]> {
  const attempt = (some: Report[]): Promise<Report[]> => table.transaction(() => write(table, some));
  return apartIfNeeded(reports, attempt, async (report) => {
    const written = await apartIfNeeded([plainly(report)], attempt, (_, { message }) => {
      table.troubles.push(`The outcome of row ${report.recId} could not be written: ${message}.`);
      return [];
    });
    return written.map(() => report);
  });
}
