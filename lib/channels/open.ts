import { authorise, type Context } from '@/lib/access/context';
import type { Channel } from '@/lib/platform/db/generated/client';
import type { Db } from '@/lib/platform/db/sql';
import { notFound } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import type { CardOptions } from './kinds/message';
import { findKind } from './kinds/registry';
import type { Vault } from './kinds/context';
import type { ChannelKind } from './kinds/types';

export type ChannelConfig = Record<string, unknown>;

/** A channel with its secrets decrypted, ready to send. Never leaves `lib`. */
export interface OpenChannel<Id = string> {
  id: Id;
  workspaceId: string;
  name: string;
  enabled: boolean;
  kind: ChannelKind;
  config: ChannelConfig;
  vault: Vault;
  card: CardOptions;
}

/** One that may not have been saved, and so has no id. */
export type DraftChannel = OpenChannel<string | null>;

export type SealedChannel = Pick<
  Channel,
  'id' | 'workspaceId' | 'name' | 'enabled' | 'kind' | 'card' | 'sealedConfig' | 'sealedVault'
>;

export function sealConfig({ secrets }: Runtime, id: string, config: ChannelConfig): string {
  return secrets.seal(config, `channel/${id}/config`);
}

export function sealVault({ secrets }: Runtime, id: string, vault: Vault): string {
  return secrets.seal(vault, `channel/${id}/vault`);
}

export function unsealVault({ secrets }: Runtime, id: string, sealed: string): Vault {
  return secrets.open(sealed, `channel/${id}/vault`) as Vault;
}

export function unsealChannel(runtime: Runtime, row: SealedChannel): OpenChannel {
  const { id, workspaceId, name, enabled } = row;
  const kind = findKind(row.kind);
  if (!kind)
    throw new Error(`The channel ${id} is of the kind ${row.kind}, which this version does not have.`);
  const config = runtime.secrets.open(row.sealedConfig, `channel/${id}/config`) as ChannelConfig;
  const vault = unsealVault(runtime, id, row.sealedVault);
  return { id, workspaceId, name, enabled, kind, config, vault, card: row.card as CardOptions };
}

/** In any workspace: for the worker and for providers' callbacks. Operations use `findChannel`. */
export async function openChannel(runtime: Runtime, id: string): Promise<OpenChannel | undefined> {
  const row = isId(id) && (await runtime.db.channel.findUnique({ where: { id } }));
  return row ? unsealChannel(runtime, row) : undefined;
}

export async function findChannel(
  context: Context,
  id: string,
  db: Pick<Db, 'channel'> = context.db,
): Promise<Channel> {
  const row =
    isId(id) && (await db.channel.findFirst({ where: { id, workspaceId: authorise(context, 'viewer') } }));
  if (!row) throw notFound('channel');
  return row;
}
