import type { Outcome } from '@/lib/channels/kinds/outcome';
import type { Envelope, MessageContent } from '@/lib/deliveries/message';
import type { RequestRecord } from '@/lib/deliveries/schema';
import type { JsonObject } from '@/lib/platform/json';

/** A delivery that this process has leased, with all that sending it takes. */
export interface Job extends Envelope {
  content: MessageContent;
  address: string | null;
  /** Where `address` is only the mask of a secret one. */
  sealedAddress?: string | null;
  recipientId?: string | null;
  thread: JsonObject | null;
  leaseId: string;
  leaseUntil: Date;
  /** Attempts since it was planned or last replayed. */
  failures: number;
  giveUpAt: Date | null;
}

export interface AttemptResult {
  startedAt: Date;
  durationMs: number;
  request: RequestRecord | null;
  replyStatus: number | null;
  replyExcerpt: string | null;
  outcome: Outcome;
}

export interface SendReport {
  job: Job;
  /** Two when a card was rejected and plain text followed. */
  attempts: AttemptResult[];
  /** That of the last attempt. */
  outcome: Outcome;
  warnings: string[];
}
