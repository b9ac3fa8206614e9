import type { Monitor } from '@/lib/platform/db/generated/client';
import { invalid } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { type MonitorKind, type Reporting, reportingOf } from './kinds/kind';
import { findMonitorKind, MONITOR_KINDS } from './kinds/registry';

export type MonitorConfig = Record<string, unknown>;

/** A monitor's kind with its decrypted settings. Never leaves `lib`. */
export interface Probe {
  kind: MonitorKind;
  config: MonitorConfig;
  /** Undefined for a monitor that is polled. */
  reporting: Reporting<MonitorConfig, unknown> | undefined;
}

export function monitorKindNamed(id: string | undefined): MonitorKind {
  const kind = id && findMonitorKind(id);
  if (kind) return kind;
  throw invalid({ field: 'kind', message: `Must be one of ${MONITOR_KINDS.map(({ id }) => id).join(', ')}` });
}

export function probeOf(kind: MonitorKind, config: MonitorConfig): Probe {
  return { kind, config, reporting: reportingOf(kind, config) };
}

export function sealMonitorConfig({ secrets }: Runtime, id: string, config: MonitorConfig): string {
  return secrets.seal(config, `monitor/${id}/config`);
}

export function openMonitor({ secrets }: Runtime, row: Pick<Monitor, 'id' | 'kind' | 'sealedConfig'>): Probe {
  const config = secrets.open(row.sealedConfig, `monitor/${row.id}/config`) as MonitorConfig;
  return probeOf(monitorKindNamed(row.kind), config);
}
