import { DataSourceError, isDataSourceError } from '@/lib/data-sources/errors';
import { createArchive, createTable, NEEDED_COLUMNS, quoteTable } from './definition';
import type { Table } from './table';

/** MySQL does not tell a user without rights whether a table exists. */
const NO_TABLE = ['42P01', 'ER_NO_SUCH_TABLE'];

async function columnsOf(table: Table, name: string, statements: string[]): Promise<string[]> {
  const { session } = table;
  const look = async (): Promise<string[]> => {
    const { columns } = await session.run(`SELECT * FROM ${quoteTable(session.dialect, name)} WHERE 1 = 0`);
    return columns.map((column) => column.name);
  };
  try {
    return await look();
  } catch (error) {
    if (!isDataSourceError(error) || !NO_TABLE.includes(error.details.code ?? '')) throw error;
  }
  try {
    await table.transaction(async () => {
      for (const statement of statements) await session.run(statement);
    });
  } catch (error) {
    if (!isDataSourceError(error) || error.fault !== 'statement') throw error;
    // Another worker may just have made it.
    return look().catch(() => {
      throw new DataSourceError('statement', `The table ${name} could not be created: ${error.message}.`, {
        fix: 'Let the user create tables, or run the SQL on the data source’s page yourself.',
      });
    });
  }
  return look();
}

/** Creates the table if it is missing, and never alters one that exists. Answers with its columns. */
export async function prepareTable(table: Table): Promise<string[]> {
  const columns = await columnsOf(table, table.name, createTable(table.session.dialect, table.name));
  const missing = NEEDED_COLUMNS.filter((name) => !columns.some((column) => column.toLowerCase() === name));
  if (missing.length === 0) return columns;
  throw new DataSourceError(
    'statement',
    `The table ${table.name} lacks these columns: ${missing.join(', ')}.`,
    {
      fix: 'Add them, or choose another table.',
    },
  );
}

export function prepareArchive(table: Table): Promise<string[]> {
  return columnsOf(table, `${table.name}_h`, createArchive(table.session.dialect, table.name));
}
