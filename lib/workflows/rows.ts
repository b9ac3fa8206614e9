import { hasRole, type Role } from '@/lib/access/roles';
import type { Workflow } from '@/lib/platform/db/generated/client';
import type { Runtime } from '@/lib/platform/runtime';
import type { WorkflowSettings } from './schema';
import { maskedSecrets } from './secrets';
import { stepType } from './steps/registry';

type StoredSettings = Omit<WorkflowSettings, 'secrets'>;

/** A row, with its JSON columns typed. */
export type WorkflowRecord = Omit<Workflow, keyof StoredSettings> & StoredSettings;

export function recordOf(row: Workflow): WorkflowRecord {
  return row as unknown as WorkflowRecord;
}

export function settingsOf(row: Workflow, runtime: Runtime): WorkflowSettings {
  const { name, description, enabled, filter, startOn, maxRunsPerHour, timetable, variables, steps } =
    recordOf(row);
  const secrets = maskedSecrets(runtime, row);
  return {
    name,
    description,
    enabled,
    filter,
    startOn,
    maxRunsPerHour,
    timetable,
    variables,
    secrets,
    steps,
  };
}

export function isHiddenFrom(role: Role, { type }: { type: string }): boolean {
  return !hasRole(role, 'admin') && stepType(type)?.adminsOnly === true;
}
