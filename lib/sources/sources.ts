import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { type Change, defineResource, type Resource } from '@/lib/access/resource';
import type { Saved } from '@/lib/access/schema';
import { later, SECOND } from '@/lib/platform/clock';
import type { Source } from '@/lib/platform/db/generated/client';
import { asJson, sqlOf } from '@/lib/platform/db/sql';
import { invalid, notFound, parseInput } from '@/lib/platform/errors';
import type { Page } from '@/lib/platform/paging';
import { newToken, sha256 } from '@/lib/platform/secrets';
import { withActivity } from './activity';
import { SOURCE_KINDS } from './kinds/registry';
import { protocolSetups } from './protocols/setup';
import {
  rotationSchema,
  savedSourceSchema,
  type SourceKindView,
  type SourceProtocolView,
  sourceSchema,
  type SourceSettings,
  type SourceView,
  sourceViewSchema,
  type SourceWithToken,
  TOKEN_PLACEHOLDER,
} from './schema';
import { sealVerification } from './secret';
import { INTAKE_PATH } from './token';
import { kindNamed } from './understand';

const NOTE_ON_INCIDENTS = `
  INSERT INTO timeline_entries (id, workspace_id, incident_id, at, type, actor_name, summary)
  SELECT gen_random_uuid(), workspace_id, id, $3::timestamptz, 'note', $4, $5 FROM incidents
  WHERE workspace_id = $1::uuid AND source = $2 AND status IN ('open', 'acknowledged')`;

function storedToken(token: string): Pick<Source, 'tokenHash' | 'tokenHint'> {
  return { tokenHash: sha256(token), tokenHint: token.slice(-4) };
}

function addressOf({ settings }: Context, token: string): { url: string; token: string } {
  return { url: `${settings.publicUrl}${INTAKE_PATH}/${token}`, token };
}

/** Its incidents go on escalating, since deleting a source mends nothing. They are told that no resolve will come. */
async function leaveIncidents({ id, workspaceId, name }: Source, change: Change<Source>): Promise<void> {
  const { context, transaction } = change;
  await sqlOf(transaction).execute(NOTE_ON_INCIDENTS, [
    workspaceId,
    id,
    context.clock.now(),
    context.actor.name,
    `Deleted the source “${name}”. It can no longer resolve this incident, so resolve it here.`,
  ]);
  await transaction.sourceRequest.deleteMany({ where: { sourceId: id } });
  context.live.publish(workspaceId, 'incidents', 'events');
}

/** Under any other kind it would look like a check, and be none. */
function checkTopicIsRead({ kind, verification }: SourceSettings): void {
  if (verification.topicArn && kind !== 'cloudwatch' && kind !== 'auto')
    throw invalid({
      field: 'verification.topicArn',
      message: 'Only the kinds cloudwatch and auto check a topic. Remove it first',
    });
}

/** `token` is the one that a new source is to have. */
function stored(token = ''): Resource<Source, SourceSettings> {
  return defineResource({
    noun: 'source',
    topic: 'sources',
    table: (db) => db.source,
    schema: sourceSchema,
    viewSchema: savedSourceSchema,
    settings: ({ name, kind, enabled, labels, verification, mapping }: Source) =>
      ({ name, kind, enabled, labels, verification, mapping }) as SourceSettings,
    columns(values, { context, id, before }) {
      checkTopicIsRead(values);
      return {
        ...values,
        kind: kindNamed(values.kind).id,
        mapping: asJson(values.mapping),
        ...sealVerification(context, id, values.verification, before),
        ...(!before && storedToken(token)),
      };
    },
    beforeDelete: leaveIncidents,
  });
}

const plain = stored();

async function viewOf(context: Context, saved: Saved<SourceSettings>): Promise<SourceView> {
  const [view] = await withActivity(context, [saved]);
  if (!view) throw notFound('source');
  return view;
}

/** A configuration file may bring its own token. */
export async function createSourceWithToken(
  context: Context,
  input: unknown,
  token = newToken(),
): Promise<SourceWithToken> {
  const saved = await stored(token).create(context, input);
  return { ...(await viewOf(context, saved)), ...addressOf(context, token) };
}

/** A resource whose answers also say how a source is doing, and whose `create` gives the token, once. */
export const sources = {
  ...plain,
  viewSchema: sourceViewSchema,
  async list(context: Context, input: unknown): Promise<Page<SourceView>> {
    const page = await plain.list(context, input);
    return { ...page, data: await withActivity(context, page.data) };
  },
  get: async (context: Context, id: string): Promise<SourceView> =>
    viewOf(context, await plain.get(context, id)),
  create: (context: Context, input: unknown): Promise<SourceWithToken> =>
    createSourceWithToken(context, input),
  update: async (context: Context, id: string, input: unknown): Promise<SourceView> =>
    viewOf(context, await plain.update(context, id, input)),
} satisfies Resource<Source, SourceSettings>;

/** Only the token before this one is kept, so a second rotation ends the first one's grace. */
export async function rotateToken(
  context: Context,
  id: string,
  input: unknown,
  token = newToken(),
): Promise<SourceWithToken> {
  authorise(context, 'admin');
  const { graceSeconds } = parseInput(rotationSchema, input);
  await configure(context, 'sources', async (transaction) => {
    const target = await plain.find(context, id, transaction);
    const now = context.clock.now();
    await transaction.source.update({
      where: { id: target.id },
      data: {
        ...storedToken(token),
        previousTokenHash: graceSeconds > 0 ? target.tokenHash : null,
        previousTokenUntil: graceSeconds > 0 ? later(now, graceSeconds * SECOND) : null,
        updatedAt: now,
      },
    });
    return { result: undefined, audit: { action: 'source.token-rotated', target, after: { graceSeconds } } };
  });
  return { ...(await sources.get(context, id)), ...addressOf(context, token) };
}

/** Ends the grace period of the last rotation. */
export async function revokePreviousToken(context: Context, id: string): Promise<void> {
  authorise(context, 'admin');
  await configure(context, 'sources', async (transaction) => {
    const target = await plain.find(context, id, transaction);
    const data = { previousTokenHash: null, previousTokenUntil: null };
    await transaction.source.update({ where: { id: target.id }, data });
    return { result: undefined, audit: { action: 'source.previous-token-revoked', target } };
  });
}

export function listSourceKinds(context: Context): Page<SourceKindView> {
  authorise(context, 'viewer');
  const data = SOURCE_KINDS.map((kind) => ({
    id: kind.id,
    name: kind.name,
    summary: kind.summary,
    verificationFields: kind.verificationFields,
    setup: kind.setup(addressOf(context, TOKEN_PLACEHOLDER)),
  }));
  return { data, nextCursor: null };
}

export function listSourceProtocols(context: Context): Page<SourceProtocolView> {
  authorise(context, 'viewer');
  return { data: protocolSetups(context.settings.publicUrl, TOKEN_PLACEHOLDER), nextCursor: null };
}
