import type { Column, Result, Row, RowStream, Session } from '../dialects/types';
import { isDataSourceError } from '../errors';
import { explainScriptFailure, ScriptError, scriptError } from './script-error';
import { splitScript } from './split';
import { type Lookup, type PreparedStatement, substitute } from './substitute';
import { lineAt, syntaxOf } from './syntax';
import { isWriteRefusal, transactionFor } from './transaction';
import { type Purpose, purposeOf } from './verbs';

export interface RanStatement extends Result, Purpose {
  line: number;
}

export interface ScriptOptions {
  lookup: Lookup;
  /** Rolls back everything, whatever the script says, and ends the session. */
  rehearse?: boolean;
  /** How many of each statement's rows to keep. */
  maxRows: number;
  beforeStatement?(purpose: Purpose): void | Promise<void>;
  onStatement?(statement: RanStatement): void | Promise<void>;
  /** Takes the last statement's rows as they come, however many. */
  streamLast?(rows: RowStream): Promise<void>;
}

const ERROR_COLUMN = /^_(tocsin|sqlmessenger)_error_$/i;
/** These leave MySQL's mode alone. Asking for it after them would reset ROW_COUNT() and FOUND_ROWS(). */
const KEEPS_MODE = /^(SELECT|INSERT|UPDATE|DELETE|REPLACE)$/;

function raiseIfAsked(columns: Column[], first: Row | undefined): void {
  const index = columns.findIndex(({ name }) => ERROR_COLUMN.test(name));
  if (index >= 0 && first)
    throw new ScriptError(
      'raised',
      first[index]?.trim() || 'The script stopped the run, and gave no reason.',
    );
}

function located(error: unknown, { text, line }: PreparedStatement): unknown {
  if (!isDataSourceError(error)) return error;
  const { position = 1, code, detail } = error.details;
  const at =
    line -
    1 +
    lineAt(
      text,
      Array.from(text)
        .slice(0, position - 1)
        .join('').length,
    );
  const cause =
    code === 'ER_XAER_RMFAIL'
      ? 'MySQL would commit this statement at once, so it was not run.'
      : explainScriptFailure(error);
  return scriptError(at, cause, isWriteRefusal(error) ? 'writes' : 'database', detail);
}

async function execute(
  session: Session,
  { text, parameters }: PreparedStatement,
  { maxRows, streamLast }: Pick<ScriptOptions, 'maxRows' | 'streamLast'>,
): Promise<Result> {
  if (!streamLast) return session.run(text, parameters, { maxRows });
  const { columns, batches } = await session.stream(text, parameters);
  let rowCount = 0;
  async function* watched(): AsyncGenerator<Row[]> {
    for await (const batch of batches) {
      raiseIfAsked(columns, batch[0]);
      rowCount += batch.length;
      yield batch;
    }
  }
  await streamLast({ columns, batches: watched() });
  return { columns, rows: [], rowCount, truncated: rowCount > 0 };
}

/**
 * Runs a script's statements in order, and answers with the last result that has columns.
 * Every variable is checked before the first statement is sent. A failure ends the session.
 */
export async function runScript(
  session: Session,
  script: string,
  options: ScriptOptions,
): Promise<Result | undefined> {
  const { lookup, rehearse = false, maxRows } = options;
  let syntax = syntaxOf(await session.lexical());
  const statements = splitScript(script, syntax);
  const controls = statements.map((each) => purposeOf(substitute(each, syntax, lookup).text, syntax).control);
  const transaction = transactionFor(session, rehearse, controls);
  let last: Result | undefined;

  try {
    for (const statement of statements) {
      // Again, as the statement before may have changed what a backslash means.
      const prepared = substitute(statement, syntax, lookup);
      const purpose = purposeOf(prepared.text, syntax);
      const isLast = statement === statements.at(-1);
      let result: Result = { columns: [], rows: [], rowCount: 0, truncated: false };
      await options.beforeStatement?.(purpose);
      try {
        if (await transaction.prepare(purpose.control))
          result = await execute(session, prepared, isLast ? options : { maxRows });
        if (!isLast && (syntax.family === 'postgres' || !KEEPS_MODE.test(purpose.verb)))
          syntax = syntaxOf(await session.lexical());
      } catch (error) {
        throw located(error, prepared);
      }
      raiseIfAsked(result.columns, result.rows[0]);
      if (result.columns.length > 0) last = result;
      await options.onStatement?.({ ...result, ...purpose, line: statement.line });
    }
  } catch (error) {
    await session.close();
    throw error;
  }
  await transaction.end();
  return last;
}
