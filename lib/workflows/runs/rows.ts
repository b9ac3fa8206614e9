import type { NormalEvent } from '@/lib/events/schema';
import { rowSet } from '@/lib/platform/db/row-set';
import type { RunStatus, RunTrigger, Step, StepStatus } from '../schema';

export interface RunRecord {
  id: string;
  workspaceId: string;
  workflowId: string | null;
  workflowNumber: number | null;
  workflowName: string;
  status: RunStatus;
  trigger: RunTrigger;
  startedBy: string;
  dryRun: boolean;
  traceId: string;
  eventId: string | null;
  incidentId: string | null;
  givenEvent: NormalEvent | null;
  variables: Record<string, string>;
  sealedSecrets: string | null;
  /** The workflows whose runs led to this one. */
  chain: string[];
  idempotencyKey: string | null;
  error: string | null;
  startedAt: Date;
  finishedAt: Date | null;
}

export type StoredRun = RunRecord & { number: number };

export const RUN_ROWS = rowSet<RunRecord>('runs', {
  id: 'uuid',
  workspaceId: 'uuid',
  workflowId: 'uuid',
  workflowNumber: 'int',
  workflowName: 'text',
  status: 'text',
  trigger: 'text',
  startedBy: 'text',
  dryRun: 'boolean',
  traceId: 'text',
  eventId: 'uuid',
  incidentId: 'uuid',
  givenEvent: 'jsonb',
  variables: 'jsonb',
  sealedSecrets: 'text',
  chain: 'jsonb',
  idempotencyKey: 'text',
  error: 'text',
  startedAt: 'timestamptz',
  finishedAt: 'timestamptz',
});

export const READ_RUN = `SELECT ${RUN_ROWS.select('r')}, number FROM runs r WHERE id = $1 AND workspace_id = $2`;

/** What changes as a step goes on, its input, output and memo aside. */
export interface StepProgress {
  id: string;
  status: StepStatus;
  attempts: number;
  crashes: number;
  error: string | null;
  dueAt: Date | null;
  leaseId: string | null;
  deadline: Date | null;
  startedAt: Date | null;
  finishedAt: Date | null;
}

export type StepState = StepProgress & { definition: Step };
export type StepRecord = StepState & { workspaceId: string; runId: string; position: number };

const PROGRESS_COLUMNS = {
  id: 'uuid',
  status: 'text',
  attempts: 'int',
  crashes: 'int',
  error: 'text',
  dueAt: 'timestamptz',
  leaseId: 'uuid',
  deadline: 'timestamptz',
  startedAt: 'timestamptz',
  finishedAt: 'timestamptz',
};

export const PROGRESS_ROWS = rowSet<StepProgress>('run_steps', PROGRESS_COLUMNS);

export const STEP_ROWS = rowSet<StepRecord>('run_steps', {
  ...PROGRESS_COLUMNS,
  definition: 'jsonb',
  workspaceId: 'uuid',
  runId: 'uuid',
  position: 'int',
});

export const NOT_STARTED = {
  status: 'pending',
  attempts: 0,
  crashes: 0,
  error: null,
  dueAt: null,
  leaseId: null,
  deadline: null,
  startedAt: null,
  finishedAt: null,
} as const;
