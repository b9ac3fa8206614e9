import { setImmediate } from 'node:timers/promises';
import type { NormalEvent } from '@/lib/events/schema';
import type { Ledger } from '@/lib/incidents/ledger';
import { withLedger } from '@/lib/incidents/store';
import { Batcher } from '@/lib/platform/batcher';
import { isDatabaseDown } from '@/lib/platform/db/faults';
import type { Sql } from '@/lib/platform/db/sql';
import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { mapInTurns, newTurn } from '@/lib/platform/take-turns';
import { applyEvent, arrive } from './apply';
import { FiringAlerts } from './firing-alerts';
import { findRemembered, remember, type RememberedRequest } from './idempotency';
import { type Receipt, receiptFor } from './receipt';

/** Weights count an event as one, and a little more for each kilobyte of its body. */
const WEIGHT_PER_TRANSACTION = 1000;
const MOST_WAITING_WEIGHT = 50_000;

export interface Submission {
  source: string;
  /** For the timeline: "Opened by …". */
  senderName: string;
  events: NormalEvent[];
  idempotency?: { key: string; requestHash: string };
}

type Answer = Receipt[] | AppError;

function weigh({ events }: Submission): number {
  return events.reduce((sum, { body }) => sum + 1 + (body?.length ?? 0) / 4000, 0);
}

function answerAgain(earlier: RememberedRequest, requestHash: string): Answer {
  if (earlier.requestHash === requestHash) return earlier.receipts;
  return new AppError('conflict', 'This Idempotency-Key was already used with a different body.');
}

/** For a caller that commits something of its own with the events. Call it once for each ledger. */
export async function applySubmissions(
  ledger: Ledger,
  sql: Sql,
  submissions: Submission[],
): Promise<Answer[]> {
  const { workspaceId } = ledger;
  const keys = submissions.flatMap(({ idempotency }) => idempotency?.key ?? []);
  const remembered = await findRemembered(sql, workspaceId, keys);
  const arrivals = submissions.map(({ source, events }) =>
    events.map((event) => arrive(ledger, event, source)),
  );
  const firing = await FiringAlerts.load(
    sql,
    ledger,
    arrivals.flat().filter(({ status }) => status),
  );

  const toRemember: RememberedRequest[] = [];
  const answers: Answer[] = [];
  const turn = newTurn();
  for (const [index, { senderName, idempotency }] of submissions.entries()) {
    const earlier = idempotency && remembered.get(idempotency.key);
    if (earlier) {
      answers.push(answerAgain(earlier, idempotency.requestHash));
      continue;
    }
    const receipts = await mapInTurns(
      arrivals[index] ?? [],
      (event) => {
        applyEvent(ledger, firing, event, senderName);
        return receiptFor(event);
      },
      turn,
    );
    if (idempotency) {
      const request = { workspaceId, ...idempotency, receipts, createdAt: ledger.now };
      remembered.set(request.key, request);
      toRemember.push(request);
    }
    answers.push(receipts);
  }
  await remember(sql, toRemember);
  return answers;
}

function commit(runtime: Runtime, workspaceId: string, submissions: Submission[]): Promise<Answer[]> {
  return withLedger(runtime, workspaceId, (ledger, sql) => applySubmissions(ledger, sql, submissions));
}

function intakeFor(
  runtime: Runtime,
  workspaceId: string,
): { batcher: Batcher<Submission, Answer>; waiting: number } {
  return runtime.shared(`intake/${workspaceId}`, () => ({
    batcher: new Batcher((submissions) => commit(runtime, workspaceId, submissions), {
      capacity: WEIGHT_PER_TRANSACTION,
      weigh,
      isItemFault: (error) => !isDatabaseDown(error),
    }),
    waiting: 0,
  }));
}

/** Resolves once the events and all that they cause are committed. Concurrent calls share a transaction. */
export async function ingest(
  runtime: Runtime,
  workspaceId: string,
  submission: Submission,
): Promise<Receipt[]> {
  const intake = intakeFor(runtime, workspaceId);
  if (intake.waiting >= MOST_WAITING_WEIGHT) {
    throw new AppError(
      'unavailable',
      'Tocsin is taking in events as fast as it can. Send these again shortly.',
    );
  }
  const weight = weigh(submission);
  intake.waiting += weight;
  const answer = await intake.batcher.add(submission).finally(() => (intake.waiting -= weight));
  if (answer instanceof Error) throw answer;
  // The worker's wake-up leaves before the sender's answer does.
  await setImmediate();
  return answer;
}
