import { type Counts, ROW_STATES } from '../schema';
import { quoteTable } from './definition';
import { prepareArchive } from './prepare';
import { apartIfNeeded, listOf, type Table } from './table';

/** Moves finished rows, with every column that the two tables share. */
export async function archiveRows(table: Table, columns: string[], afterSeconds: number): Promise<void> {
  const { dialect } = table.session;
  const { now, plusSeconds } = table.phrases;
  const kept = (await prepareArchive(table)).map((name) => name.toLowerCase());
  const shared = columns
    .filter((name) => kept.includes(name.toLowerCase()))
    .map((name) => dialect.quoteName(name))
    .join(', ');
  // A withdrawal that has not been answered yet stays.
  const isDue = `state IN ('C', 'F', 'X', 'x') AND coalesce(state_time, create_time, ${now}) <= ${plusSeconds(now, -afterSeconds)}
    AND (state IN ('C', 'F') OR coalesce(result_message, '') NOT LIKE '%[request %]')`;
  const move = async (ids: string[]): Promise<never[]> => {
    const locked = (await table.lock(ids, isDue)).map(([id]) => String(id));
    if (locked.length === 0) return [];
    const rows = `FROM ${table.quoted} WHERE rec_id IN (${listOf(locked)})`;
    await table.rows(
      `INSERT INTO ${quoteTable(dialect, `${table.name}_h`)} (${shared}) SELECT ${shared} ${rows}`,
    );
    await table.rows(`DELETE ${rows}`);
    return [];
  };
  for await (const ids of table.batches(isDue)) {
    await apartIfNeeded(
      ids,
      (some) => table.transaction(() => move(some)),
      (id, { message }) => {
        table.troubles.push(`Row ${id} could not be archived: ${message}.`);
        return [];
      },
    );
  }
}

export async function countRows(table: Table): Promise<Counts> {
  const rows = await table.rows(`SELECT state, count(*) FROM ${table.quoted} GROUP BY state`);
  const countOf = (wanted: string): number =>
    rows.reduce(
      (sum, [state, count]) => sum + ((state ?? 'A').toUpperCase() === wanted ? Number(count) : 0),
      0,
    );
  return Object.fromEntries(ROW_STATES.map((state) => [state, countOf(state)])) as Counts;
}
