import type { Severity } from '@/lib/events/severity';
import type { Monitor } from '@/lib/platform/db/generated/client';
import { type ColumnTypes, rowSet } from '@/lib/platform/db/row-set';
import type { JsonObject } from '@/lib/platform/json';
import type { MonitorView } from './schema';
import type { Standing } from './standing';

/** The columns that a result changes. */
export interface Progress
  extends
    Standing,
    Pick<Monitor, 'id' | 'countedUntil' | 'waitingSince' | 'dueAt' | 'leaseId' | 'leaseUntil'> {
  lastResult: MonitorView['lastResult'];
  memory: JsonObject;
}

export interface MonitorRecord
  extends
    Progress,
    Pick<Monitor, 'workspaceId' | 'name' | 'kind' | 'intervalSeconds' | 'sealedConfig' | 'target'> {
  severity: Severity;
  labels: Record<string, string>;
}

const PROGRESS: ColumnTypes<Progress> = {
  id: 'uuid',
  state: 'text',
  stateSince: 'timestamptz',
  status: 'text',
  criticalSince: 'timestamptz',
  suspectSince: 'timestamptz',
  countedUntil: 'timestamptz',
  waitingSince: 'timestamptz',
  lastResult: 'jsonb',
  memory: 'jsonb',
  dueAt: 'timestamptz',
  leaseId: 'uuid',
  leaseUntil: 'timestamptz',
};

export const PROGRESS_ROWS = rowSet<Progress>('monitors', PROGRESS);

export const MONITOR_ROWS = rowSet<MonitorRecord>('monitors', {
  ...PROGRESS,
  workspaceId: 'uuid',
  name: 'text',
  kind: 'text',
  intervalSeconds: 'int',
  sealedConfig: 'text',
  target: 'text',
  severity: 'text',
  labels: 'jsonb',
});

/** Prisma types text and JSON columns loosely. */
export function recordOf(row: Monitor): MonitorRecord {
  return row as unknown as MonitorRecord;
}
