import type { Context } from '@/lib/access/context';
import { SECOND } from '@/lib/platform/clock';
import { type Db, type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
import { AppError, codeOf } from '@/lib/platform/errors';

const TIMEOUT_MS = 30 * SECOND;
const OUT_OF_TIME = 'P2028';

/** `read` sees one moment and locks nothing. `try` writes as `commit` does, and then takes it all back. */
type Mode = 'read' | 'try' | 'commit';

class TakenBack extends Error {}

/** A context in which operations join `transaction` instead of starting their own, and tell nobody yet. */
function joining(context: Context, transaction: DbTransaction, afterCommit: (() => void)[]): Context {
  const join = <Result>(work: (inner: DbTransaction) => Promise<Result>): Promise<Result> =>
    work(transaction);
  const sql = sqlOf(transaction);
  // Caches of its own, so that the process remembers nothing that is then taken back.
  const caches = new Map<string, unknown>();
  return {
    ...context,
    db: new Proxy(transaction, {
      get: (target, key): unknown => (key === '$transaction' ? join : Reflect.get(target, key)),
    }) as Db,
    sql: { ...sql, transaction: (work) => work(sql) },
    live: {
      ...context.live,
      publish: (...news) => void afterCommit.push(() => context.live.publish(...news)),
    },
    wakeups: {
      ...context.wakeups,
      send: ([...topics]) => void afterCommit.push(() => context.wakeups.send(topics)),
    },
    shared<Value>(name: string, create: () => Value): Value {
      if (!caches.has(name)) caches.set(name, create());
      return caches.get(name) as Value;
    },
  };
}

/** Runs any number of ordinary operations as one: all of them happen, or none. */
export async function inOneTransaction<Result>(
  context: Context,
  mode: Mode,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  const afterCommit: (() => void)[] = [];
  let result: Result | undefined;
  try {
    await context.db.$transaction(
      async (transaction) => {
        const inner = joining(context, transaction, afterCommit);
        if (mode !== 'read')
          await inner.sql.execute('SELECT FROM workspaces WHERE id = $1::uuid FOR NO KEY UPDATE', [
            context.actor.workspaceId,
          ]);
        result = await work(inner);
        if (mode === 'try') throw new TakenBack();
      },
      { timeout: TIMEOUT_MS, isolationLevel: mode === 'read' ? 'RepeatableRead' : 'ReadCommitted' },
    );
    for (const tell of afterCommit) tell();
  } catch (error) {
    if (codeOf(error) === OUT_OF_TIME) {
      const message = `Nothing was changed, as this did not finish in ${TIMEOUT_MS / SECOND} s. Try again, or split the file.`;
      throw new AppError('unavailable', message);
    }
    if (!(error instanceof TakenBack)) throw error;
  }
  return result as Result;
}
