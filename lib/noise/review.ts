import type { Context } from '@/lib/access/context';
import { reviewRunningIncidents } from '@/lib/incidents/run-timers';
import { type DbTransaction, sqlOf } from '@/lib/platform/db/sql';

/** A change to what mutes applies to running incidents too. */
export function reviewAfterChange(
  _row: unknown,
  { context, transaction }: { context: Context; transaction: DbTransaction },
): Promise<void> {
  return reviewRunningIncidents(sqlOf(transaction), context.actor.workspaceId, context.clock.now());
}
