import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import { type DeliveryStatus, HOLD_EXPLANATIONS, type HoldReason } from '@/lib/deliveries/schema';
import type { Announcement } from '@/lib/dispatch/plan';
import { shorten } from '@/lib/platform/text';
import type { RunStatus } from '@/lib/workflows/run-schema';
import { quoted } from './orders/order';
import type { Request } from './requests';

const LONGEST_MESSAGE = 1000;

/** One of a request's deliveries. */
export interface Sending extends Announcement {
  id: string;
  number: string;
  channelId: string;
  channelName: string;
  address: string | null;
  status: DeliveryStatus;
  holdReason: HoldReason | null;
  diagnosis: Diagnosis | null;
  warnings: string[] | null;
  createdAt: Date;
  isFinished: boolean;
  /** A worker is sending it now, so it cannot be called back. */
  isLeased: boolean;
}

export type Standing = Pick<Request, 'state' | 'message' | 'number' | 'deliveryId'>;

export function troubleOf({ status, diagnosis, holdReason }: Sending): string | undefined {
  if (status === 'delivered') return undefined;
  return diagnosis?.cause ?? (holdReason ? HOLD_EXPLANATIONS[holdReason] : undefined);
}

function standing(state: string, about: Sending, ...sentences: (string | undefined)[]): Standing {
  const message = shorten(sentences.filter(Boolean).join(' '), LONGEST_MESSAGE);
  return { state, message, number: about.number, deliveryId: about.id };
}

/** An email has one delivery at a time. Those before it are the senders that failed. */
export function emailStanding(sendings: Sending[], last: Sending): Standing {
  const sent = sendings.find(({ status }) => status === 'delivered');
  if (sent) return standing('C', sent, `Sent through ${quoted(sent.channelName)}.`, ...(sent.warnings ?? []));
  const latestOfEach = new Map(sendings.filter(troubleOf).map((each) => [each.channelId, each]));
  const troubles = [...latestOfEach.values()]
    .reverse()
    .map((each) => `${quoted(each.channelName)}: ${troubleOf(each)}`);
  if (last.isFinished) return standing('F', last, 'Not sent.', ...troubles);
  if (troubles.length > 0) return standing('E', last, 'Will be tried again.', ...troubles);
  return standing('D', last, `Queued for ${quoted(last.channelName)}.`);
}

/** A Slack message has a delivery for each destination, and is done only if all of them got it. */
export function slackStanding(sendings: Sending[], last: Sending): Standing {
  const through = quoted(last.channelName);
  const unsent = sendings.filter(({ status }) => status !== 'delivered');
  if (unsent.length === 0) return standing('C', sendings[0] ?? last, `Sent through ${through}.`);
  const troubled = unsent.filter(troubleOf);
  const troubles = troubled.map((each) => `${each.address ?? through}: ${troubleOf(each)}`);
  if (unsent.every(({ isFinished }) => isFinished)) {
    const sentCount = sendings.length - unsent.length;
    const summary = sentCount > 0 ? `Sent to only ${sentCount} of ${sendings.length}.` : 'Not sent.';
    return standing('F', troubled[0] ?? last, summary, ...troubles);
  }
  const retried = troubled.find(({ isFinished }) => !isFinished);
  if (retried) return standing('E', retried, 'Will be tried again.', ...troubles);
  return standing('D', sendings[0] ?? last, `Queued for ${through}.`);
}

export interface RunOutcome {
  id: string;
  number: number;
  status: RunStatus;
  error: string | null;
}

export function runStanding({ number, status, error }: RunOutcome): Standing {
  const [state, words] = {
    running: ['D', 'has started.'],
    blocked: ['D', 'waits for a person.'],
    succeeded: ['C', 'succeeded.'],
    failed: ['F', `failed. ${error ?? ''}`],
    cancelled: ['F', 'was cancelled.'],
  }[status] as [string, string];
  return {
    state,
    message: shorten(`Run #${number} ${words}`.trim(), LONGEST_MESSAGE),
    number: String(number),
    deliveryId: null,
  };
}
