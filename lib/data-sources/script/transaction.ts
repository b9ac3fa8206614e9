import { newId } from '@/lib/platform/ids';
import type { Session } from '../dialects/types';
import { isDataSourceError } from '../errors';
import type { Control } from './verbs';

/** What surrounds a script's statements, and decides which of their changes last. */
export interface Transaction {
  /** Called before each statement. Answers whether the statement is still to be sent. */
  prepare(control: Control | undefined): Promise<boolean>;
  /** Rolls back what was not committed. */
  end(): Promise<void>;
}

const SAVEPOINT = 'tocsin_commit';

/** Nothing lasts without a `COMMIT`. */
function explicit(session: Session): Transaction {
  const isMysql = session.dialect.id === 'mysql';
  let open = false;
  return {
    async prepare(control) {
      const wasOpen = open;
      open = control !== 'commit' && control !== 'rollback';
      // MySQL ends a transaction at each CREATE or DROP, and would commit every later statement at once.
      if (!wasOpen && isMysql) await session.run('SET autocommit = 0');
      if (!wasOpen && !isMysql) await session.begin();
      // In MySQL a second BEGIN commits.
      return !(isMysql && wasOpen && control === 'begin');
    },
    end: () => session.rollback(),
  };
}

function automatic(session: Session): Transaction {
  return { prepare: () => Promise.resolve(true), end: () => session.rollback() };
}

/** Within an XA transaction the server refuses whatever would commit, be it a `DROP` or a procedure. */
async function beginUncommittable(session: Session): Promise<void> {
  try {
    await session.run(`XA START '${newId()}'`);
  } catch (error) {
    if (!isDataSourceError(error) || error.fault !== 'statement') throw error;
    // Some clusters have no XA.
    await session.run('SET SESSION TRANSACTION READ ONLY');
    await session.begin();
  }
}

/** Nothing lasts. A `COMMIT` only marks the place to which a later `ROLLBACK` returns. */
function rehearsal(session: Session, rollsBack: boolean): Transaction {
  let open = false;
  return {
    async prepare(control) {
      if (!open) await (session.dialect.id === 'mysql' ? beginUncommittable(session) : session.begin());
      // Only where it is needed: after a savepoint, PostgreSQL refuses SET TRANSACTION.
      if (rollsBack && (!open || control === 'commit')) await session.run(`SAVEPOINT ${SAVEPOINT}`);
      if (control === 'rollback') await session.run(`ROLLBACK TO SAVEPOINT ${SAVEPOINT}`);
      open = true;
      return !control;
    },
    end: () => session.close(),
  };
}

/** A rehearsal ends its session. */
export function transactionFor(
  session: Session,
  rehearse: boolean,
  controls: (Control | undefined)[],
): Transaction {
  if (rehearse) return rehearsal(session, controls.includes('rollback'));
  return session.dataSource.autoCommit ? automatic(session) : explicit(session);
}

/** Whether a statement failed only because it would have written, or committed, where it may not. */
export function isWriteRefusal(error: unknown): boolean {
  const codes = ['25006', 'ER_CANT_EXECUTE_IN_READ_ONLY_TRANSACTION', 'ER_XAER_RMFAIL'];
  return isDataSourceError(error) && codes.includes(error.details.code ?? '');
}
