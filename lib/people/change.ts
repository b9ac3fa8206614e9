import { type AuditRecord, writeAudit } from '@/lib/access/audit';
import type { Actor } from '@/lib/access/context';
import type { Membership, User } from '@/lib/platform/db/generated/client';
import { type DbTransaction, type Sql, sqlOf } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';

export type Account = User & { memberships: Membership[] };

/** Who does something that may be recorded in several workspaces. */
export type Doer = Omit<Actor, 'workspaceId' | 'role'>;

export interface PeopleChange {
  db: DbTransaction;
  /** Writes the entry in a workspace's log, or with null in the installation's. */
  record(workspaceId: string | null, doer: Doer, entry: AuditRecord): Promise<void>;
  /** Has every open console check its session, once the change has committed. `record` does so for one workspace. */
  recheckAllSessions(): Promise<void>;
}

/** Whoever is at the sign-in page. */
export function stranger(ipAddress: string): Doer {
  return { type: 'external', id: null, name: 'Someone', ipAddress };
}

export function doerOf({ id, name }: User, ipAddress: string | undefined): Doer {
  return { type: 'user', id, name, ipAddress };
}

/** The address, since people choose their names and two may share one. */
export function auditTarget({ id, email }: Pick<User, 'id' | 'email'>): AuditRecord['target'] {
  return { id, name: email };
}

export function findAccount(
  db: DbTransaction,
  where: { id: string } | { email: string } | { oidcIssuer: string; oidcSubject: string },
): Promise<Account | null> {
  return db.user.findFirst({ where, include: { memberships: { orderBy: { createdAt: 'asc' } } } });
}

export function writeEntry(
  runtime: Runtime,
  sql: Sql,
  doer: Doer,
  entry: AuditRecord & { workspaceId: string | null },
): Promise<void> {
  const actor = { ...doer, workspaceId: entry.workspaceId ?? '', role: 'viewer' } as const;
  return writeAudit(sql, { ...runtime, actor }, entry);
}

/** The logs that the account itself concerns: each of its workspaces', and for an operator the installation's. */
export function logsOf({ memberships, operator }: Account): (string | null)[] {
  return [...memberships.map(({ workspaceId }) => workspaceId), ...(operator ? [null] : [])];
}

/**
 * The one way to change who may enter. Rules such as "the last admin stays" span rows and workspaces,
 * and these changes are rare, so they take turns across the whole installation.
 */
export async function changePeople<Result>(
  runtime: Runtime,
  work: (change: PeopleChange) => Promise<Result>,
): Promise<Result> {
  const touched = new Set<string>();
  const result = await runtime.db.$transaction(async (db) => {
    await sqlOf(db).query('SELECT id FROM installation FOR UPDATE');
    return work({
      db,
      record(workspaceId, doer, entry) {
        if (workspaceId) touched.add(workspaceId);
        return writeEntry(runtime, sqlOf(db), doer, { ...entry, workspaceId });
      },
      async recheckAllSessions() {
        for (const { id } of await db.workspace.findMany({ select: { id: true } })) touched.add(id);
      },
    });
  });
  for (const id of touched) runtime.live.publish(id, 'people', 'invitations', 'audit-entries');
  return result;
}

export async function recordEverywhere(
  { record, recheckAllSessions }: PeopleChange,
  account: Account,
  doer: Doer,
  entry: AuditRecord,
): Promise<void> {
  for (const log of logsOf(account)) await record(log, doer, { target: auditTarget(account), ...entry });
  // An operator may have a console open on any workspace.
  if (account.operator) await recheckAllSessions();
}

/** Also ends every session and reset link. Answers with the account as it then is. */
export async function replacePassword(
  db: DbTransaction,
  account: Account,
  passwordHash: string | null,
): Promise<Account> {
  const data = { passwordHash, sessionEpoch: { increment: 1 }, passwordResets: { deleteMany: {} } };
  return { ...account, ...(await db.user.update({ where: { id: account.id }, data })) };
}

export async function endSessions(db: DbTransaction, userId: string): Promise<void> {
  await db.user.update({ where: { id: userId }, data: { sessionEpoch: { increment: 1 } } });
}
