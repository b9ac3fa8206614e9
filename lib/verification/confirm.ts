import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import type { AddressVerification } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError, invalid, parseInput } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { sameSecret, sha256 } from '@/lib/platform/secrets';
import { plural } from '@/lib/platform/text';
import type { AuditRecord } from '@/lib/access/audit';
import { type AddressVerificationView, confirmCodeSchema, confirmLinkSchema, type LinkState } from './schema';
import { auditTarget, findVerification, hashCode, MOST_GUESSES, TOPIC, toView } from './verifications';

interface Change {
  result: AddressVerification;
  audit: AuditRecord[];
}

/** The link's hash stays, so that opening the link again says "verified" instead of "unknown". */
async function markVerified(transaction: DbTransaction, id: string, now: Date, by: string): Promise<Change> {
  const data = { verifiedAt: now, codeHash: null };
  const row = await transaction.addressVerification.update({ where: { id }, data });
  const audit = { action: 'address-verification.confirmed', target: auditTarget(row), after: { by } };
  return { result: row, audit: [audit] };
}

export async function confirmCode(
  context: Context,
  id: string,
  input: unknown,
): Promise<AddressVerificationView> {
  const workspaceId = authorise(context, 'admin');
  const { code } = parseInput(confirmCodeSchema, input);
  const now = context.clock.now();

  // The workspace's lock puts concurrent guesses in a row, so each one is counted.
  const row = await configure(context, TOPIC, async (transaction): Promise<Change> => {
    const found = await findVerification(transaction, workspaceId, id);
    const { status } = toView(found, now);
    if (status === 'verified') return { result: found, audit: [] };
    if (status === 'expired') {
      const why = found.wrongGuesses >= MOST_GUESSES ? 'was entered wrongly too often' : 'has expired';
      throw new AppError('conflict', `The code ${why}. Send a new one.`);
    }
    if (sameSecret(hashCode(context.secrets, found.address, code), found.codeHash ?? '')) {
      return markVerified(transaction, id, now, 'code');
    }
    const data = { wrongGuesses: { increment: 1 } };
    return { result: await transaction.addressVerification.update({ where: { id }, data }), audit: [] };
  });

  if (row.verifiedAt) return toView(row, now);
  const left = MOST_GUESSES - row.wrongGuesses;
  const next = left > 0 ? `${plural(left, 'try', 'tries')} left` : 'Send a new one';
  throw invalid({ field: 'code', message: `That is not the code. ${next}.` });
}

function findByLink(
  db: Pick<DbTransaction, 'addressVerification'>,
  token: string,
): Promise<(AddressVerification & { workspace: { name: string } }) | null> {
  return db.addressVerification.findUnique({
    where: { linkTokenHash: sha256(token) },
    include: { workspace: { select: { name: true } } },
  });
}

/** Changes nothing, since mail scanners open links. The token is the only credential. */
export async function describeLink(runtime: Runtime, token: string): Promise<LinkState> {
  const row = await findByLink(runtime.db, token.trim());
  if (!row) return { status: 'unknown' };
  const { status, address } = toView(row, runtime.clock.now());
  return { status, address, workspaceName: row.workspace.name };
}

export async function confirmLink(runtime: Runtime, input: unknown): Promise<LinkState> {
  const { token } = parseInput(confirmLinkSchema, input);
  const now = runtime.clock.now();
  const row = await findByLink(runtime.db, token);
  if (row && toView(row, now).status === 'pending') {
    const { address, workspaceId } = row;
    const context: Context = {
      ...runtime,
      actor: { type: 'external', id: null, name: address, workspaceId, role: 'viewer' },
    };
    await configure(context, TOPIC, async (transaction): Promise<Change> => {
      const current = await findByLink(transaction, token);
      const isPending = current && toView(current, now).status === 'pending';
      return isPending ? markVerified(transaction, row.id, now, 'link') : { result: row, audit: [] };
    });
  }
  return describeLink(runtime, token);
}
