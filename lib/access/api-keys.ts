import { Batcher } from '@/lib/platform/batcher';
import type { ApiKey } from '@/lib/platform/db/generated/client';
import { notFound, parseInput } from '@/lib/platform/errors';
import { isId, newId } from '@/lib/platform/ids';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import type { Runtime } from '@/lib/platform/runtime';
import { newToken, sha256 } from '@/lib/platform/secrets';
import { configure } from './configure';
import { type Actor, authorise, type Context } from './context';
import { apiKeyInputSchema, type ApiKeyView, type CreatedApiKey } from './schema';

function toView({ id, name, role, hint, createdAt }: ApiKey): ApiKeyView {
  return { id, name, role, hint, createdAt: createdAt.toISOString() };
}

export function storedForm(key: string): Pick<ApiKey, 'tokenHash' | 'hint'> {
  return { tokenHash: sha256(key), hint: key.slice(-4) };
}

async function findKey(db: Pick<Runtime['db'], 'apiKey'>, workspaceId: string, id: string): Promise<ApiKey> {
  const row = isId(id) && (await db.apiKey.findFirst({ where: { id, workspaceId } }));
  if (!row) throw notFound('API key');
  return row;
}

export async function listApiKeys(context: Context, input: unknown): Promise<Page<ApiKeyView>> {
  const workspaceId = authorise(context, 'admin');
  const query = parseInput(pageQuerySchema, input);
  return toPage(await context.db.apiKey.findMany(newestFirst(query, { workspaceId })), query, toView);
}

export async function getApiKey(context: Context, id: string): Promise<ApiKeyView> {
  return toView(await findKey(context.db, authorise(context, 'admin'), id));
}

export async function createApiKey(context: Context, input: unknown): Promise<CreatedApiKey> {
  const workspaceId = authorise(context, 'admin');
  const values = parseInput(apiKeyInputSchema, input);
  const key = `tcs_${newToken(40)}`;
  return configure(context, 'api-keys', async (transaction) => {
    const data = { id: newId(), workspaceId, ...values, ...storedForm(key), createdAt: context.clock.now() };
    const row = await transaction.apiKey.create({ data });
    return {
      result: { ...toView(row), key },
      audit: { action: 'api-key.created', target: row, after: values },
    };
  });
}

export async function updateApiKey(context: Context, id: string, input: unknown): Promise<ApiKeyView> {
  const workspaceId = authorise(context, 'admin');
  const data = parseInput(apiKeyInputSchema.partial(), input);
  return configure(context, 'api-keys', async (transaction) => {
    const before = toView(await findKey(transaction, workspaceId, id));
    const after = toView(await transaction.apiKey.update({ where: { id }, data }));
    return { result: after, audit: { action: 'api-key.updated', target: after, before, after } };
  });
}

export async function deleteApiKey(context: Context, id: string): Promise<void> {
  const workspaceId = authorise(context, 'admin');
  await configure(context, 'api-keys', async (transaction) => {
    const target = await findKey(transaction, workspaceId, id);
    await transaction.apiKey.delete({ where: { id } });
    return { result: undefined, audit: { action: 'api-key.deleted', target } };
  });
}

const FIND_ACTORS = `
  SELECT token_hash AS "tokenHash", id, name, role, operator, workspace_id AS "workspaceId"
  FROM api_keys WHERE token_hash = ANY($1::text[])`;

/** Concurrent requests share one query. Nothing is cached, so a deleted key stops at once. */
export function actorForApiKey(runtime: Runtime, key: string): Promise<Actor | undefined> {
  const lookUp = async (hashes: string[]): Promise<(Actor | undefined)[]> => {
    const rows = await runtime.sql.query<Omit<Actor, 'type'> & { tokenHash: string }>(FIND_ACTORS, [
      [...new Set(hashes)],
    ]);
    const actors = new Map(
      rows.map(({ tokenHash, ...actor }) => [tokenHash, { ...actor, type: 'api-key' as const }]),
    );
    return hashes.map((hash) => actors.get(hash));
  };
  return runtime.shared('api-key-lookups', () => new Batcher(lookUp, { capacity: 500 })).add(sha256(key));
}
