import { dns } from './dns';
import { domain } from './domain';
import { heartbeat } from './heartbeat';
import { host } from './host';
import { http } from './http';
import type { MonitorKind } from './kind';
import { ping } from './ping';
import { query } from './query';
import { tcp } from './tcp';
import { tls } from './tls';
import { udp } from './udp';

/** In the order in which they are offered. */
export const MONITOR_KINDS: readonly MonitorKind[] = [
  http,
  tcp,
  udp,
  ping,
  dns,
  tls,
  domain,
  heartbeat,
  host,
  query,
];

export function findMonitorKind(id: string): MonitorKind | undefined {
  return MONITOR_KINDS.find((kind) => kind.id === id);
}
