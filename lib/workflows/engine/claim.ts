import { later, SECOND } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import type { Json } from '@/lib/platform/json';
import type { Runtime } from '@/lib/platform/runtime';
import { STEP_ROWS, type StepRecord } from '../runs/rows';
import type { StepStatus } from '../schema';

export const LEASE_MS = 20 * SECOND;

export interface ClaimedStep extends StepRecord {
  leaseId: string;
  memo: Json;
  claimedAt: Date;
  /** Its status before the claim. */
  was: StepStatus;
  /** Its workflow, or its workspace if that was never saved. */
  owner: string;
}

// A step that is due while `running` has lost its worker. It gets its time anew, and is not charged an attempt.
const CLAIM = `
  WITH due AS (
    SELECT s.id, s.status AS was, owner FROM run_steps s, LATERAL (
      SELECT coalesce(workflow_id, workspace_id) AS owner FROM runs WHERE id = s.run_id OFFSET 0
    ) r WHERE due_at <= $1 AND owner <> ALL($5::uuid[]) ORDER BY due_at LIMIT $4 FOR NO KEY UPDATE OF s SKIP LOCKED
  )
  UPDATE run_steps s SET status = 'running', lease_id = $2, due_at = $3, started_at = coalesce(started_at, $1),
    attempts = attempts + (was IN ('queued', 'retrying'))::int,
    crashes = crashes + (lease_id IS NOT NULL)::int,
    deadline = CASE WHEN was IN ('waiting', 'blocked') THEN deadline
      ELSE $1::timestamptz + (definition->>'timeoutSeconds')::int * interval '1 second' END
  FROM due WHERE s.id = due.id RETURNING ${STEP_ROWS.select('s')}, memo, was, owner, $1::timestamptz AS "claimedAt"`;

const HELD = `(id, lease_id) IN (SELECT * FROM unnest($1::uuid[], $2::uuid[])) AND id = ANY($1::uuid[])`;
const RENEW = `UPDATE run_steps SET due_at = $3 WHERE ${HELD} RETURNING id, lease_id AS "leaseId"`;
const RELEASE = `UPDATE run_steps SET due_at = $3, lease_id = NULL WHERE ${HELD}`;

function keysOf(steps: ClaimedStep[]): string[][] {
  return [steps.map(({ id }) => id), steps.map(({ leaseId }) => leaseId)];
}

export function claimSteps(
  { sql, clock }: Runtime,
  most: number,
  exceptOwners: string[],
): Promise<ClaimedStep[]> {
  const now = clock.now();
  return sql.query<ClaimedStep>(CLAIM, [now, newId(), later(now, LEASE_MS), most, exceptOwners]);
}

/** Answers with the steps that are no longer this worker's: cancelled, or taken over. */
export async function renewLeases({ sql, clock }: Runtime, steps: ClaimedStep[]): Promise<ClaimedStep[]> {
  const until = later(clock.now(), LEASE_MS);
  const held = await sql.transaction((own) => own.query<ClaimedStep>(RENEW, [...keysOf(steps), until]));
  return steps.filter((step) => !held.some(({ id, leaseId }) => id === step.id && leaseId === step.leaseId));
}

/** Hands steps to the next worker at once. */
export async function releaseSteps({ sql, clock }: Runtime, steps: ClaimedStep[]): Promise<void> {
  if (steps.length > 0) await sql.execute(RELEASE, [...keysOf(steps), clock.now()]);
}
