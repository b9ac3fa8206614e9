import { Batcher } from '@/lib/platform/batcher';
import type { ApiKey } from '@/lib/platform/db/generated/client';
import { opaque } from '@/lib/platform/db/sql';
import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';
import type { Actor } from './context';
import { isUnderPrefix } from './path-prefixes';

type FoundKey = Omit<ApiKey, 'hint' | 'lastUsedAt' | 'createdAt' | `creator${string}`>;

/** Names the key, since nobody chose this moment to end it and its workspace may need telling. */
export class ExpiredKey extends AppError {
  constructor(
    readonly key: Pick<ApiKey, 'id' | 'name' | 'workspaceId'>,
    expiredAt: Date,
  ) {
    super('unauthenticated', `This API key expired at ${expiredAt.toISOString()}.`);
  }
}

const FIND_KEYS = `
  SELECT token_hash AS "tokenHash", id, name, role, operator, workspace_id AS "workspaceId",
    path_prefixes AS "pathPrefixes", expires_at AS "expiresAt", revoked_at AS "revokedAt",
    revoked_at IS NULL AND (expires_at IS NULL OR expires_at > $2)
      AND (last_used_at IS NULL OR last_used_at <= $2::timestamptz - interval '1 minute') AS "isNewUse"
  FROM api_keys WHERE token_hash = ANY(${opaque('$1::text[]')}::text[])`;

// At most once a minute, and it never waits for another process to note it.
const NOTE_USE = `
  UPDATE api_keys SET last_used_at = $2
  WHERE id = ANY(ARRAY(SELECT id FROM api_keys WHERE id = ANY($1::uuid[]) FOR NO KEY UPDATE SKIP LOCKED))`;

async function findKeys({ sql, clock }: Runtime, hashes: string[]): Promise<(FoundKey | undefined)[]> {
  const now = clock.now();
  const rows = await sql.query<FoundKey & { isNewUse: boolean }>(FIND_KEYS, [[...new Set(hashes)], now]);
  const used = rows.filter(({ isNewUse }) => isNewUse).map(({ id }) => id);
  if (used.length > 0) await sql.execute(NOTE_USE, [used, now]);
  const byHash = new Map(rows.map((row) => [row.tokenHash, row]));
  return hashes.map((hash) => byHash.get(hash));
}

/**
 * Who a key stands for in a request to `url`. Undefined for an unknown key; a known one that may not be used is
 * refused with the reason. Concurrent requests share one query, and nothing is cached, so a revoked key stops at once.
 */
export async function actorForApiKey(runtime: Runtime, key: string, url: string): Promise<Actor | undefined> {
  const lookUps = runtime.shared(
    'api-key-lookups',
    () => new Batcher((hashes: string[]) => findKeys(runtime, hashes), { capacity: 500 }),
  );
  const found = await lookUps.add(sha256(key));
  if (!found) return undefined;
  const { id, name, role, operator, workspaceId, pathPrefixes, expiresAt, revokedAt } = found;
  if (revokedAt)
    throw new AppError('unauthenticated', `This API key was revoked at ${revokedAt.toISOString()}.`);
  if (expiresAt && expiresAt <= runtime.clock.now())
    throw new ExpiredKey({ id, name, workspaceId }, expiresAt);
  if (pathPrefixes.length > 0 && !isUnderPrefix(new URL(url).pathname, pathPrefixes))
    throw new AppError('forbidden', `This API key may call only ${pathPrefixes.join(', ')}.`);
  return { type: 'api-key', id, name, role, operator, workspaceId, pathPrefixes, expiresAt };
}
