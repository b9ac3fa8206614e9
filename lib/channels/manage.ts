import { isDeepStrictEqual } from 'node:util';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { checkQuota } from '@/lib/access/quotas';
import { abandonWaiting, CHANNEL_GONE, releaseHeld, rescheduleWindowHolds } from '@/lib/deliveries/waiting';
import { wakeChannels } from '@/lib/deliveries/wake';
import { asJson, type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
import { AppError, invalid, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { refuseIfDependedOn } from '@/lib/routing/dependents';
import { windowPhase } from '@/lib/routing/window';
import { checkTemplates, firstVault, mergeKeys, resolveConfig, resolveKind } from './draft';
import { requireSecretsForNewHost, vaultForNewHost } from './host-change';
import { cardOptionsSchema } from './kinds/message';
import { findChannel, sealConfig, sealVault, unsealChannel } from './open';
import { getChannel, settingsOf } from './read';
import { liftPause } from './resume';
import { channelInputSchema, channelPatchSchema, type ChannelView, type CreatedChannel } from './schema';

interface Proposal {
  id: string;
  workspaceId: string;
  name?: string;
  fallbackChannelId?: string | null;
}

async function checkAgainstOthers(transaction: DbTransaction, proposal: Proposal): Promise<void> {
  const { id, workspaceId, name, fallbackChannelId } = proposal;
  const others = await transaction.channel.findMany({
    where: { workspaceId, id: { not: id } },
    select: { id: true, name: true },
  });
  if (others.some((other) => other.name.toLowerCase() === name?.toLowerCase())) {
    const message = `A channel named “${name}” already exists`;
    throw new AppError('conflict', `name: ${message}`, [{ field: 'name', message }]);
  }
  if (fallbackChannelId && !others.some((other) => other.id === fallbackChannelId)) {
    throw invalid({ field: 'fallbackChannelId', message: 'Must be another channel of this workspace' });
  }
}

export async function createChannel(context: Context, input: unknown): Promise<CreatedChannel> {
  const workspaceId = authorise(context, 'admin');
  const { kind: kindId, config: given, filter, card, ...values } = parseInput(channelInputSchema, input);
  const kind = resolveKind(kindId, given);
  const [id, now] = [newId(), context.clock.now()];
  const { vault, secret } = firstVault(kind, now);
  const data = {
    ...values,
    id,
    workspaceId,
    kind: kind.id,
    filter: asJson(filter),
    sealedConfig: sealConfig(context, id, resolveConfig(context, kind, given)),
    card: checkTemplates(card),
    sealedVault: sealVault(context, id, vault),
    createdAt: now,
    updatedAt: now,
  };
  await configure(context, 'channels', async (transaction) => {
    await checkQuota(transaction, workspaceId, 'channel');
    await checkAgainstOthers(transaction, data);
    const row = await transaction.channel.create({ data: { ...data, state: { create: { workspaceId } } } });
    return {
      result: undefined,
      audit: { action: 'channel.created', target: row, after: settingsOf(context, row) },
    };
  });
  context.live.publish(workspaceId, 'overview');
  return { ...(await getChannel(context, id)), secret };
}

export async function updateChannel(context: Context, id: string, input: unknown): Promise<ChannelView> {
  const workspaceId = authorise(context, 'admin');
  const { kind, config: given, filter, card, ...values } = parseInput(channelPatchSchema, input);
  const now = context.clock.now();
  await configure(context, 'channels', async (transaction) => {
    const row = await findChannel(context, id, transaction);
    const saved = unsealChannel(context, row);
    if (kind && kind !== row.kind)
      throw invalid({ field: 'kind', message: 'A channel’s kind cannot change; add a new channel' });
    await checkAgainstOthers(transaction, { ...values, id: row.id, workspaceId });
    const config = given ? resolveConfig(context, saved.kind, given, saved.config) : saved.config;
    requireSecretsForNewHost(saved, config, given ?? {});
    const vault = vaultForNewHost(saved, config);
    const data = {
      ...values,
      filter: filter === undefined ? undefined : asJson(filter),
      card: card && checkTemplates(parseInput(cardOptionsSchema, mergeKeys(saved.card, card), ['card'])),
      sealedConfig: sealConfig(context, row.id, config),
      sealedVault: vault && sealVault(context, row.id, vault),
      updatedAt: now,
    };
    const updated = await transaction.channel.update({ where: { id }, data });

    const sql = sqlOf(transaction);
    if (!isDeepStrictEqual(mergeKeys({}, config), saved.config)) await liftPause(sql, id, now);
    if (updated.enabled && !row.enabled) await releaseHeld(sql, id, 'disabled', now);
    if (filter !== undefined) {
      const { inside, until } = windowPhase(filter?.window, now);
      await rescheduleWindowHolds(sql, id, (!inside && until) || now);
    }
    const [before, after] = [settingsOf(context, row), settingsOf(context, updated)];
    return { result: undefined, audit: { action: 'channel.updated', target: updated, before, after } };
  });
  wakeChannels(context, workspaceId, [id]);
  return getChannel(context, id);
}

/** Its deliveries stay in the log; those not yet sent say why they never will be. */
export async function deleteChannel(context: Context, id: string): Promise<void> {
  const workspaceId = authorise(context, 'admin');
  await configure(context, 'channels', async (transaction) => {
    const row = await findChannel(context, id, transaction);
    await refuseIfDependedOn({ context, transaction }, { type: 'channel', id: row.id, name: row.name });
    await transaction.channel.delete({ where: { id } });
    await abandonWaiting(sqlOf(transaction), { channelId: id }, CHANNEL_GONE, context.clock.now());
    return {
      result: undefined,
      audit: { action: 'channel.deleted', target: row, before: settingsOf(context, row) },
    };
  });
  context.live.publish(workspaceId, 'deliveries', 'overview');
}
