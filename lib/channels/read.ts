import { authorise, type Context } from '@/lib/access/context';
import type { Channel, ChannelState } from '@/lib/platform/db/generated/client';
import { parseInput } from '@/lib/platform/errors';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import type { Runtime } from '@/lib/platform/runtime';
import type { Filter } from '@/lib/routing/filter-schema';
import type { Diagnosis } from './kinds/outcome';
import { maskConfig } from './masking';
import { findChannel, unsealChannel } from './open';
import type { ChannelHealth, ChannelView, HealthStatus } from './schema';

type ChannelSettings = Pick<
  ChannelView,
  'name' | 'kind' | 'enabled' | 'config' | 'filter' | 'card' | 'fallbackChannelId'
>;
type Backlog = Pick<ChannelHealth, 'waitingCount' | 'heldCount'>;

const COUNT_BACKLOGS = `
  SELECT channel_id AS "channelId", count(*) FILTER (WHERE hold_reason IS DISTINCT FROM 'paused')::int AS "waitingCount",
    count(*) FILTER (WHERE hold_reason = 'paused')::int AS "heldCount"
  FROM deliveries WHERE workspace_id = $1 AND status IN ('pending', 'retrying', 'held') GROUP BY channel_id`;

export function monthOf(time: Date): Date {
  return new Date(Date.UTC(time.getUTCFullYear(), time.getUTCMonth()));
}

/** What an operator chose, with secrets masked. */
export function settingsOf(runtime: Runtime, row: Channel): ChannelSettings {
  const { name, enabled, kind, config, card } = unsealChannel(runtime, row);
  const [filter, fallbackChannelId] = [row.filter as Filter | null, row.fallbackChannelId];
  return {
    name,
    kind: kind.id,
    enabled,
    config: maskConfig(runtime.secrets, kind, config),
    filter,
    card,
    fallbackChannelId,
  };
}

function healthStatus(enabled: boolean, state: ChannelState | undefined): HealthStatus {
  if (!enabled) return 'disabled';
  if (state?.pausedAt) return 'paused';
  if (state?.diagnosis) return 'failing';
  return state?.lastSuccessAt ? 'healthy' : 'untried';
}

function toHealth(
  enabled: boolean,
  state: ChannelState | undefined,
  backlog: Backlog | undefined,
): ChannelHealth {
  return {
    status: healthStatus(enabled, state),
    pauseReason: state?.pauseReason ?? null,
    pausedAt: state?.pausedAt?.toISOString() ?? null,
    failureStreak: state?.failureStreak ?? 0,
    lastSuccessAt: state?.lastSuccessAt?.toISOString() ?? null,
    lastFailureAt: state?.lastFailureAt?.toISOString() ?? null,
    diagnosis: (state?.diagnosis ?? null) as Diagnosis | null,
    waitingCount: backlog?.waitingCount ?? 0,
    heldCount: backlog?.heldCount ?? 0,
  };
}

async function viewerOfChannels(context: Context): Promise<(row: Channel) => ChannelView> {
  const { workspaceId } = context.actor;
  const [states, usages, backlogs] = await Promise.all([
    context.db.channelState.findMany({ where: { workspaceId } }),
    context.db.channelUsage.findMany({ where: { workspaceId, month: monthOf(context.clock.now()) } }),
    context.sql.query<Backlog & { channelId: string }>(COUNT_BACKLOGS, [workspaceId]),
  ]);
  return (row) => {
    const { kind, config } = unsealChannel(context, row);
    const own = ({ channelId }: { channelId: string }): boolean => channelId === row.id;
    const usage = usages.find(own);
    return {
      id: row.id,
      ...settingsOf(context, row),
      destination: kind.describe(config),
      advice: kind.advise?.(config) ?? [],
      health: toHealth(row.enabled, states.find(own), backlogs.find(own)),
      usage: kind.allowance
        ? {
            units: usage?.units ?? 0,
            cost: usage?.cost.toNumber() ?? 0,
            allowance: kind.allowance(config) ?? null,
          }
        : null,
      createdAt: row.createdAt.toISOString(),
      updatedAt: row.updatedAt.toISOString(),
    };
  };
}

export async function listChannels(context: Context, input: unknown): Promise<Page<ChannelView>> {
  const workspaceId = authorise(context, 'viewer');
  const query = parseInput(pageQuerySchema, input);
  const rows = await context.db.channel.findMany(newestFirst(query, { workspaceId }));
  return toPage(rows, query, await viewerOfChannels(context));
}

export async function getChannel(context: Context, id: string): Promise<ChannelView> {
  const row = await findChannel(context, id);
  return (await viewerOfChannels(context))(row);
}
