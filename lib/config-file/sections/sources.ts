import type { z } from 'zod';
import type { Context } from '@/lib/access/context';
import type { Source } from '@/lib/platform/db/generated/client';
import { invalid, parseInput } from '@/lib/platform/errors';
import { choiceSchema } from '@/lib/platform/schema-parts';
import { sha256 } from '@/lib/platform/secrets';
import { SOURCE_KINDS } from '@/lib/sources/kinds/registry';
import { sourceSchema } from '@/lib/sources/schema';
import { maskOf, openSecret } from '@/lib/sources/secret';
import { createSourceWithToken, rotateToken, sources } from '@/lib/sources/sources';
import { pathsLike } from '../paths';
import { fieldsIn, resourceSection } from '../section';
import { newTokenIn, tokenSchema } from './tokens';

const KIND_IDS = SOURCE_KINDS.map(({ id }) => id) as [string, ...string[]];

const schema = sourceSchema.extend({
  kind: choiceSchema(KIND_IDS).default('auto'),
  token: tokenSchema.describe('Left out, a new source is given one, which is shown once.'),
});

/** Tokens are found by their hash in all workspaces at once. */
async function refuseIfTaken({ db }: Context, token: string, id?: string): Promise<void> {
  const hash = sha256(token);
  const where = { id: { not: id }, OR: [{ tokenHash: hash }, { previousTokenHash: hash }] };
  if ((await db.source.count({ where })) > 0)
    throw invalid({ field: 'token', message: 'Another source has this token' });
}

/** With the stored mask for a secret that is the stored one. */
function settled(context: Context, values: object, row: Source | undefined): z.output<typeof schema> {
  const { token, verification, ...rest } = parseInput(schema, values);
  const isStored = row && verification.secret && verification.secret === openSecret(context, row);
  const secret = isStored ? (row.verification as typeof verification).secret : verification.secret;
  const given = Object.entries({ ...verification, secret }).filter(([, value]) => value);
  return { ...rest, verification: Object.fromEntries(given), token: newTokenIn(token, row) };
}

export const sourceSection = resourceSection<Source>(sources, {
  key: 'sources',
  schema,
  secrets: (values) => ['token', 'verification.secret'].flatMap((path) => pathsLike(values, path)),
  comparable: (context, values, stored) => settled(context, values, stored?.row),
  async read(context) {
    const where = { workspaceId: context.actor.workspaceId };
    const rows = await context.db.source.findMany({ where, orderBy: { id: 'asc' } });
    return rows.map((row) => ({
      id: row.id,
      values: { ...fieldsIn(schema, row), token: maskOf(context, row.tokenHash) },
      row,
    }));
  },
  async create(context, values) {
    const { token: given, ...settings } = settled(context, values, undefined);
    if (given) await refuseIfTaken(context, given);
    const { id, url, token } = await createSourceWithToken(context, settings, given);
    return { id, issued: given ? undefined : { url, token } };
  },
  async update(context, { id, row }, values) {
    const { token, ...settings } = settled(context, values, row);
    await sources.update(context, id, settings);
    if (!token) return;
    await refuseIfTaken(context, token, id);
    await rotateToken(context, id, {}, token);
  },
});
