import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import type { DeliveryStatus } from '@/lib/deliveries/schema';
import { later } from '@/lib/platform/clock';
import type { JsonObject } from '@/lib/platform/json';
import { RETRY_FOR_MS, retryGap } from './backoff';
import { diagnosisOf } from './channel-state';
import type { SendReport } from './job';

/** What becomes of a delivery after a send. */
export interface Verdict {
  id: string;
  leaseId: string;
  attempts: number;
  status: DeliveryStatus;
  diagnosis?: Diagnosis;
  dueAt?: Date;
  giveUpAt?: Date;
  finishedAt?: Date;
  receipt?: string;
  providerRef?: JsonObject;
  warnings?: string[];
  units?: number;
  cost?: number;
}

export interface Circumstances {
  now: Date;
  channelPaused: boolean;
  /** Someone is waiting for the answer and will be told of a failure, so nothing is retried behind their back. */
  once: boolean;
}

export function judge(
  { job, attempts, outcome, warnings }: SendReport,
  { now, channelPaused, once }: Circumstances,
): Verdict {
  const base = {
    id: job.id,
    leaseId: job.leaseId,
    attempts: attempts.length,
    warnings: warnings.length > 0 ? warnings : undefined,
  };
  if (outcome.ok) {
    const { receipt, ref, usage } = outcome;
    return { ...base, ...usage, status: 'delivered', finishedAt: now, receipt, providerRef: ref };
  }
  const diagnosis = diagnosisOf(outcome);
  if (once || outcome.class === 'message') return { ...base, status: 'failed', finishedAt: now, diagnosis };

  const giveUpAt = job.giveUpAt ?? later(now, RETRY_FOR_MS);
  if (outcome.class === 'retry' && now >= giveUpAt) {
    const cause = `${diagnosis.cause} Tocsin gave up after trying for a day.`;
    return { ...base, status: 'failed', finishedAt: now, diagnosis: { ...diagnosis, cause } };
  }
  // Due at once on a paused channel, where the next claim holds it and copies it to the fallback.
  const gap = channelPaused ? 0 : Math.max(retryGap(job.failures + 1, Math.random()), outcome.waitMs ?? 0);
  const dueAt = later(now, Math.min(gap, Math.max(0, giveUpAt.getTime() - now.getTime())));
  return { ...base, status: 'retrying', diagnosis, dueAt, giveUpAt };
}
