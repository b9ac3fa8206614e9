import type { Outcome } from '@/lib/channels/kinds/outcome';
import type { Job, SendReport } from './job';

const DETAILS_LOST = 'The request and its reply could not be stored. The worker’s log has the cause.';

/** What is left to record of a report that the database refused. */
export function bareReport({ job, outcome }: SendReport, now: Date): SendReport {
  const bare: Outcome = outcome.ok ? { ok: true, receipt: outcome.receipt } : outcome;
  return { ...reportWithoutRequest(job, bare, now), warnings: [DETAILS_LOST] };
}

/** The report of an outcome that came with no request: a refusal of Tocsin's own, or a provider's callback. */
export function reportWithoutRequest(job: Job, outcome: Outcome, now: Date): SendReport {
  const only = {
    startedAt: now,
    durationMs: 0,
    request: null,
    replyStatus: null,
    replyExcerpt: null,
    outcome,
  };
  return { job, attempts: [only], outcome, warnings: [] };
}
