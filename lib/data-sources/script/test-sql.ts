import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { shorten } from '@/lib/platform/text';
import type { Row } from '../dialects/types';
import { withSession } from '../open';
import { Progress } from './progress';
import { runScript } from './run';
import { ROWS_SHOWN, type SqlTest, sqlTestInputSchema, type TestedStatement } from './schema';
import { explainScriptFailure, isScriptError } from './script-error';

const LONGEST_VALUE = 2000;
const MOST_CHARACTERS_SHOWN = 2_000_000;
const TIME_LIMIT_MS = 60_000;
const TOO_SLOW = 'A test may take a minute in all. Run the workflow for longer work.';

/** Runs a script and shows what each statement did. Unless told to commit, it changes nothing. */
export async function testSql(context: Context, id: string, input: unknown): Promise<SqlTest> {
  const workspaceId = authorise(context, 'admin');
  const { sql, variables, commit } = parseInput(sqlTestInputSchema, input);
  const where = { id, workspaceId };
  const target =
    isId(id) && (await context.db.dataSource.findFirst({ where, select: { id: true, name: true } }));
  if (!target) throw notFound('data source');
  // Not the script, which may hold a password.
  await writeAudit(context.sql, context, { action: 'data-source.sql-tested', target, after: { commit } });

  const [started, signal] = [performance.now(), AbortSignal.timeout(TIME_LIMIT_MS)];
  const statements: TestedStatement[] = [];
  let room = MOST_CHARACTERS_SHOWN;
  const shown = (rows: Row[]): Row[] =>
    rows
      .map((row) => row.map((value) => value && shorten(value, LONGEST_VALUE)))
      .filter((row) => (room -= JSON.stringify(row).length) > 0);
  let progress: Progress | undefined;
  let error: string | undefined;
  try {
    await withSession(context, workspaceId, id, { signal }, (session) => {
      progress = new Progress(session);
      return runScript(session, sql, {
        lookup: (name) => (Object.hasOwn(variables, name) ? variables[name] : undefined),
        rehearse: !commit,
        maxRows: ROWS_SHOWN,
        onStatement(statement) {
          const { line, verb, columns, rows, rowCount } = statement;
          progress?.follow(statement);
          statements.push({ line, verb, columns, rows: shown(rows), rowCount });
        },
      });
    });
  } catch (failure) {
    error = signal.aborted ? TOO_SLOW : explainScriptFailure(failure);
    if (isScriptError(failure) && failure.detail) error = `${error.replace(/\.?$/, '.')} ${failure.detail}`;
  }
  return {
    success: !error,
    error,
    statements,
    committed: commit && (progress?.committed ?? false),
    warnings: error ? [] : (progress?.warnings ?? []),
    durationMs: Math.round(performance.now() - started),
  };
}
