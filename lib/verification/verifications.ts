import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import type { AddressVerification } from '@/lib/platform/db/generated/client';
import type { Db } from '@/lib/platform/db/sql';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import type { Secrets } from '@/lib/platform/secrets';
import type { AddressVerificationView } from './schema';

export const TOPIC = 'address-verifications';
export const MOST_GUESSES = 5;

/** Keyed, since a plain hash of six digits is undone in a moment. */
export function hashCode(secrets: Secrets, address: string, code: string): string {
  return secrets.sign(`${address}\0${code}`, 'address-code');
}

export function toView(row: AddressVerification, now: Date): AddressVerificationView {
  const isSpent = row.expiresAt <= now || row.wrongGuesses >= MOST_GUESSES;
  return {
    id: row.id,
    address: row.address,
    status: row.verifiedAt ? 'verified' : isSpent ? 'expired' : 'pending',
    sentAt: row.sentAt.toISOString(),
    expiresAt: row.verifiedAt ? null : row.expiresAt.toISOString(),
    verifiedAt: row.verifiedAt?.toISOString() ?? null,
  };
}

export function auditTarget({ id, address }: AddressVerification): { id: string; name: string } {
  return { id, name: address };
}

export async function findVerification(
  db: Pick<Db, 'addressVerification'>,
  workspaceId: string,
  id: string,
): Promise<AddressVerification> {
  const row = isId(id) && (await db.addressVerification.findFirst({ where: { id, workspaceId } }));
  if (!row) throw notFound('address verification');
  return row;
}

export async function listVerifications(
  context: Context,
  input: unknown,
): Promise<Page<AddressVerificationView>> {
  const workspaceId = authorise(context, 'viewer');
  const query = parseInput(pageQuerySchema, input);
  const rows = await context.db.addressVerification.findMany(newestFirst(query, { workspaceId }));
  return toPage(rows, query, (row) => toView(row, context.clock.now()));
}

export async function getVerification(context: Context, id: string): Promise<AddressVerificationView> {
  return toView(await findVerification(context.db, authorise(context, 'viewer'), id), context.clock.now());
}

export async function deleteVerification(context: Context, id: string): Promise<void> {
  const workspaceId = authorise(context, 'admin');
  await configure(context, TOPIC, async (transaction) => {
    const row = await findVerification(transaction, workspaceId, id);
    await transaction.addressVerification.delete({ where: { id } });
    return { result: undefined, audit: { action: 'address-verification.deleted', target: auditTarget(row) } };
  });
}
