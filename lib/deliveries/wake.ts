import type { Runtime } from '@/lib/platform/runtime';

export const DELIVERY_DUTY = 'deliveries';

/** Call once deliveries on these channels have been committed as due. */
export function wakeChannels(
  runtime: Runtime,
  workspaceId: string,
  channelIds: Iterable<string | null>,
): void {
  const topics = [...new Set(channelIds)].flatMap((id) => (id ? [`${DELIVERY_DUTY}:${id}`] : []));
  runtime.wakeups.send(topics);
  if (topics.length > 0) runtime.live.publish(workspaceId, 'deliveries', 'channels', 'overview');
}
