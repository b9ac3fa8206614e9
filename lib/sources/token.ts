import { limitIntake } from '@/lib/ingest/limit-intake';
import { Batcher } from '@/lib/platform/batcher';
import type { Source } from '@/lib/platform/db/generated/client';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';

export const INTAKE_PATH = '/api/intake';
const TOKEN = /^[A-Za-z0-9]{32}$/;

/** What intake needs to know of a source. */
export type IntakeSource = Pick<
  Source,
  'id' | 'workspaceId' | 'name' | 'kind' | 'enabled' | 'labels' | 'mapping' | 'verification' | 'sealedSecret'
> & {
  /** The token that it was found by, to keep out of the request log. */
  token?: string;
};

const FIND_SOURCES = `
  SELECT hash, id, workspace_id AS "workspaceId", name, kind, enabled, labels, mapping, verification,
    sealed_secret AS "sealedSecret"
  FROM unnest($1::text[]) AS hash
  JOIN sources ON token_hash = hash OR (previous_token_hash = hash AND previous_token_until > $2)`;

async function lookUp({ sql, clock }: Runtime, hashes: string[]): Promise<(IntakeSource | undefined)[]> {
  const rows = await sql.query<IntakeSource & { hash: string }>(FIND_SOURCES, [
    [...new Set(hashes)],
    clock.now(),
  ]);
  const found = new Map(rows.map(({ hash, ...source }) => [hash, source]));
  return hashes.map((hash) => found.get(hash));
}

/**
 * Every request to a source passes here, whatever its protocol, and is refused with `unavailable` over the rate limit.
 * Concurrent requests share one query. Nothing is cached, so a change holds at once.
 */
export async function findSourceByToken(runtime: Runtime, given: string): Promise<IntakeSource | undefined> {
  const token = given.trim();
  if (!TOKEN.test(token)) return undefined;
  const source = await runtime
    .shared(
      'source-lookups',
      () => new Batcher((hashes: string[]) => lookUp(runtime, hashes), { capacity: 500 }),
    )
    .add(sha256(token));
  if (source) await limitIntake(runtime, 'source', source);
  return source && { ...source, token };
}
