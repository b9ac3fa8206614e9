import { MONITOR_SOURCE } from '@/lib/events/store';
import type { RoutingConfig } from './config';

/** Whom an event goes to, whatever the filters say. */
export interface Addressing {
  channelIds: string[];
  /** With the name of the monitor that chose it. */
  policy?: { id: string; chosenBy: string };
}

/** A monitor's events carry its id as their key. */
export function monitorIdsOf({ source, dedupKey }: { source: string; dedupKey: string | null }): string[] {
  return source === MONITOR_SOURCE && dedupKey ? [dedupKey] : [];
}

/** An incident that groups several monitors goes to the channels of all, under the first policy that one names. */
export function addressingOf(
  monitorIds: string[],
  { monitors }: Pick<RoutingConfig, 'monitors'>,
): Addressing | undefined {
  if (monitorIds.length === 0) return undefined;
  const addressing: Addressing = { channelIds: [] };
  for (const { name, channelIds, policyId } of monitorIds.flatMap((id) => monitors.get(id) ?? [])) {
    addressing.channelIds.push(...channelIds);
    if (policyId) addressing.policy ??= { id: policyId, chosenBy: name };
  }
  return addressing;
}
