import type { MonitorKind } from './kind';

/** In the order in which they are offered. */
export const MONITOR_KINDS: readonly MonitorKind[] = [];

export function findMonitorKind(id: string): MonitorKind | undefined {
  return MONITOR_KINDS.find((kind) => kind.id === id);
}
