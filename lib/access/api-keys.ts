import type { ApiKey } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { AppError, invalid, notFound, parseInput } from '@/lib/platform/errors';
import { isId, newId } from '@/lib/platform/ids';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import { newToken, sha256 } from '@/lib/platform/secrets';
import { apiKeyInputSchema, type ApiKeyView, type CreatedApiKey } from './api-key-schema';
import type { AuditRecord } from './audit';
import { configure } from './configure';
import { type Actor, authorise, authoriseOperator, type Context } from './context';
import { revokeLinksFrom } from './issued-links';
import { isUnderPrefix } from './path-prefixes';

type Powers = Pick<ApiKey, 'role' | 'operator' | 'pathPrefixes' | 'expiresAt'>;

function settingsOf({
  name,
  role,
  operator,
  pathPrefixes,
  expiresAt,
}: ApiKey): Pick<ApiKeyView, 'name' | keyof Powers> {
  return { name, role, operator, pathPrefixes, expiresAt: expiresAt?.toISOString() ?? null };
}

function statusOf({ revokedAt, expiresAt }: ApiKey, now: Date): ApiKeyView['status'] {
  if (revokedAt) return 'revoked';
  return expiresAt && expiresAt <= now ? 'expired' : 'active';
}

function toView({ clock }: Context, row: ApiKey): ApiKeyView {
  return {
    id: row.id,
    ...settingsOf(row),
    hint: row.hint,
    status: statusOf(row, clock.now()),
    revokedAt: row.revokedAt?.toISOString() ?? null,
    lastUsedAt: row.lastUsedAt?.toISOString() ?? null,
    createdBy: { type: row.creatorType, id: row.creatorId, name: row.creatorName },
    createdAt: row.createdAt.toISOString(),
  };
}

/** An operator's key opens every workspace, so the installation's log hears of it too. */
function entriesFor({ operator }: ApiKey, entry: AuditRecord): AuditRecord[] {
  return operator ? [entry, { ...entry, workspaceId: null }] : [entry];
}

export function storedForm(
  key: string,
  { type, id, name }: Actor,
): Pick<ApiKey, 'tokenHash' | 'hint' | `creator${'Type' | 'Id' | 'Name'}`> {
  return { tokenHash: sha256(key), hint: key.slice(-4), creatorType: type, creatorId: id, creatorName: name };
}

async function findKey(db: DbTransaction, workspaceId: string, id: string): Promise<ApiKey> {
  const row = isId(id) && (await db.apiKey.findFirst({ where: { id, workspaceId } }));
  if (!row) throw notFound('API key');
  return row;
}

/** An operator's key is not for a workspace's admin to change or end. */
async function findToChange(context: Context, db: DbTransaction, id: string): Promise<ApiKey> {
  const row = await findKey(db, context.actor.workspaceId, id);
  if (row.operator) authoriseOperator(context);
  return row;
}

/** Nobody hands out more than they hold. */
function checkPowers(context: Context, { role, operator, pathPrefixes, expiresAt }: Powers): void {
  if (operator) authoriseOperator(context);
  if (operator && role !== 'admin')
    throw invalid({ field: 'role', message: 'An operator’s key must have the admin role' });

  const { pathPrefixes: ownPaths = [], expiresAt: ownEnd } = context.actor;
  const staysWithin = pathPrefixes.length > 0 && pathPrefixes.every((path) => isUnderPrefix(path, ownPaths));
  if (ownPaths.length > 0 && !staysWithin) {
    throw new AppError(
      'forbidden',
      `pathPrefixes: This API key is limited to ${ownPaths.join(', ')}, so a key that it makes or changes must stay within that.`,
    );
  }
  if (ownEnd && !(expiresAt && expiresAt <= ownEnd)) {
    throw new AppError(
      'forbidden',
      `expiresAt: This API key expires at ${ownEnd.toISOString()}, so a key that it makes or changes must expire by then.`,
    );
  }
}

function checkExpiry({ clock }: Context, expiresAt: Date | null | undefined): void {
  if (expiresAt && expiresAt <= clock.now())
    throw invalid({ field: 'expiresAt', message: 'Must be in the future' });
}

export async function listApiKeys(context: Context, input: unknown): Promise<Page<ApiKeyView>> {
  const workspaceId = authorise(context, 'admin');
  const query = parseInput(pageQuerySchema, input);
  const rows = await context.db.apiKey.findMany(newestFirst(query, { workspaceId }));
  return toPage(rows, query, (row) => toView(context, row));
}

export async function getApiKey(context: Context, id: string): Promise<ApiKeyView> {
  return toView(context, await findKey(context.db, authorise(context, 'admin'), id));
}

export async function createApiKey(context: Context, input: unknown): Promise<CreatedApiKey> {
  const workspaceId = authorise(context, 'admin');
  const { name, role, ...limits } = parseInput(apiKeyInputSchema, input);
  const { operator = false, pathPrefixes = [], expiresAt = null } = limits;
  const powers = { role, operator, pathPrefixes, expiresAt };
  checkExpiry(context, expiresAt);
  checkPowers(context, powers);
  const key = `tcs_${newToken(40)}`;
  return configure(context, 'api-keys', async (transaction) => {
    const row = await transaction.apiKey.create({
      data: {
        id: newId(),
        workspaceId,
        name,
        ...powers,
        ...storedForm(key, context.actor),
        createdAt: context.clock.now(),
      },
    });
    return {
      result: { ...toView(context, row), key },
      audit: entriesFor(row, { action: 'api-key.created', target: row, after: settingsOf(row) }),
    };
  });
}

export async function updateApiKey(context: Context, id: string, input: unknown): Promise<ApiKeyView> {
  authorise(context, 'admin');
  const data = parseInput(apiKeyInputSchema.partial(), input);
  checkExpiry(context, data.expiresAt);
  return configure(context, 'api-keys', async (transaction) => {
    const before = await findToChange(context, transaction, id);
    if (before.revokedAt) throw new AppError('conflict', 'This API key is revoked. Make a new one.');
    // Whoever holds the key would become an operator, and that may be someone who is not meant to.
    if (data.operator && !before.operator)
      throw invalid({ field: 'operator', message: 'Can be given only to a new key' });
    const after = await transaction.apiKey.update({ where: { id }, data });
    checkPowers(context, after);
    if (after.role !== 'admin' || after.operator !== before.operator)
      await revokeLinksFrom(transaction, before.id);
    return {
      result: toView(context, after),
      audit: entriesFor(before, {
        action: 'api-key.updated',
        target: after,
        before: settingsOf(before),
        after: settingsOf(after),
      }),
    };
  });
}

/** Ends the key for good, and keeps it in the list with its last use. */
export async function revokeApiKey(context: Context, id: string): Promise<ApiKeyView> {
  authorise(context, 'admin');
  return configure(context, 'api-keys', async (transaction) => {
    const before = await findToChange(context, transaction, id);
    if (before.revokedAt) return { result: toView(context, before), audit: [] };
    const target = await transaction.apiKey.update({
      where: { id },
      data: { revokedAt: context.clock.now() },
    });
    await revokeLinksFrom(transaction, target.id);
    return {
      result: toView(context, target),
      audit: entriesFor(target, { action: 'api-key.revoked', target }),
    };
  });
}

export async function deleteApiKey(context: Context, id: string): Promise<void> {
  authorise(context, 'admin');
  await configure(context, 'api-keys', async (transaction) => {
    const target = await findToChange(context, transaction, id);
    await transaction.apiKey.delete({ where: { id } });
    await revokeLinksFrom(transaction, target.id);
    return {
      result: undefined,
      audit: entriesFor(target, { action: 'api-key.deleted', target, before: settingsOf(target) }),
    };
  });
}
