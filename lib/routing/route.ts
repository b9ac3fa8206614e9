import type { Skip } from '@/lib/events/schema';
import type { Filter } from './filter-schema';
import { filterMismatch, type Routable } from './match-filter';

export interface RoutableChannel {
  id: string;
  name: string;
  kind: string;
  enabled: boolean;
  filter: Filter | null;
}

/** All of a workspace's configuration that decides who is told. */
export interface RoutingConfig {
  channels: RoutableChannel[];
}

export interface Route {
  channels: RoutableChannel[];
  skipped: Skip[];
}

function skipReason({ enabled, filter }: RoutableChannel, event: Routable): string | null {
  if (!enabled) return 'The channel is switched off.';
  if (!filter) return 'The channel takes only what is addressed to it.';
  return filterMismatch(filter, event);
}

/** Pure: every channel ends up in `channels`, or in `skipped` with the reason. */
export function route(event: Routable, config: RoutingConfig): Route {
  const result: Route = { channels: [], skipped: [] };
  for (const channel of config.channels) {
    const reason = skipReason(channel, event);
    if (reason) result.skipped.push({ channelId: channel.id, name: channel.name, reason });
    else result.channels.push(channel);
  }
  return result;
}
