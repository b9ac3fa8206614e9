import { createKindContext } from '@/lib/channels/kind-context';
import { type Failure, isSendFailure } from '@/lib/channels/kinds/outcome';
import { CHANNEL_KINDS } from '@/lib/channels/kinds/registry';
import { type OpenChannel, openChannel } from '@/lib/channels/open';
import { wakeChannels } from '@/lib/deliveries/wake';
import { messageOf } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { learn, lockState, saveState } from './channel-state';
import { announceAboutChannel, pausedNotice } from './own-notices';

/** Says so now, rather than when the next alert finds the channel dead. */
async function pause(runtime: Runtime, channel: OpenChannel, failure: Failure): Promise<void> {
  const toWake = await runtime.sql.transaction(async (sql) => {
    const state = await lockState(sql, channel.id);
    if (!state || state.pauseReason === 'credential') return [];
    await saveState(sql, channel.id, learn(state, failure, runtime.clock.now(), false));
    return announceAboutChannel(runtime, sql, channel, pausedNotice(channel, failure));
  });
  wakeChannels(runtime, channel.workspaceId, toWake);
  runtime.live.publish(channel.workspaceId, 'channels', 'overview');
}

async function renew(runtime: Runtime, id: string): Promise<void> {
  const channel = await openChannel(runtime, id);
  try {
    await channel?.kind.oauth?.keepAlive(createKindContext(runtime, channel));
  } catch (error) {
    if (!channel?.enabled || !isSendFailure(error) || error.failure.class !== 'credential') throw error;
    await pause(runtime, channel, error.failure);
  }
}

/** Providers let a refresh token lapse when it lies unused, as a quiet or disabled channel's does. */
export async function renewSignIns(runtime: Runtime): Promise<void> {
  const kinds = CHANNEL_KINDS.filter(({ oauth }) => oauth).map(({ id }) => id);
  for (const { id } of await runtime.db.channel.findMany({
    where: { kind: { in: kinds } },
    select: { id: true },
  })) {
    await renew(runtime, id).catch((error: unknown) => {
      runtime.log.warn({ channelId: id, reason: messageOf(error) }, 'Could not renew a channel’s sign-in');
    });
  }
}
