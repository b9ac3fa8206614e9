import type { Context } from '@/lib/access/context';
import type { NormalEvent } from '@/lib/events/schema';
import type { IncidentView } from '@/lib/incidents/schema';
import type { Sql } from '@/lib/platform/db/sql';
import type { Json } from '@/lib/platform/json';
import type { RunTrigger, StepStatus } from '../run-schema';

export interface EarlierStep {
  type: string;
  status: StepStatus;
  output: Json;
  error: string | null;
}

export interface RunFacts {
  id: string;
  number: number;
  /** Give it to every event and delivery that the step makes. */
  traceId: string;
  trigger: RunTrigger;
  startedBy: string;
  startedAt: Date;
  /** The run's page. */
  url: string;
  /** The workflows that led to this run, and its own. Events that it emits start none of them. */
  chain: string[];
}

/** All that a step has to work with. It is a `Context`, whose actor is the workflow, as an admin. */
export interface StepContext extends Context {
  workspaceId: string;
  /** Aborted on timeout, cancellation, a lost lease and shutdown. The engine does not wait for the step then. */
  signal: AbortSignal;
  dryRun: boolean;
  /** The step's id in the workflow. */
  stepId: string;
  /** A UUID for this step of this run, the same through retries and crashes. */
  executionId: string;
  /** From 1. Looking again after a `wait` is the same attempt. */
  attempt: number;
  /** Whether another worker began this attempt, and died or was stopped. */
  isTakenOver: boolean;
  /** When this attempt times out. */
  deadline: Date | null;
  run: RunFacts;
  workflow: { id: string | null; number: number | null; name: string };
  /** What started the run; for a button on an incident, that incident's event. */
  event: (NormalEvent & { id: string | null; source: string | null }) | null;
  /** As it stands now. */
  incident: (IncidentView & { url: string }) | null;
  variables: Record<string, string>;
  /** The steps that this one depends on, directly or not, by id and in the workflow's order. */
  steps: Record<string, EarlierStep>;
  /** What was last saved with `saveMemo` or a `wait`. */
  memo: Json;

  /** Renders Liquid within limits, with `extra` beside the usual names. Never give it SQL. */
  render(template: string, extra?: Record<string, unknown>): string;
  /** A secret that the run has kept, or else the workflow's. */
  secret(name: string): string | undefined;
  /** Seals a value for later steps of this run, and masks it from now on. */
  keepSecret(name: string, value: string): Promise<void>;
  /** Replaces every known secret with `****`. The engine does this to input, output and errors. */
  mask(text: string): string;
  /** What the run page shows as the step's input. By default its configuration. */
  showInput(input: Json): void;
  /** Stores progress at once, for the next attempt or the worker that takes over after a crash. */
  saveMemo(memo: Json, transaction?: Sql): Promise<void>;
}

export type StepResult =
  /** Done. The output may be `MOST_OUTPUT_BYTES` of JSON. */
  | { output: Json }
  /** Look again later, holding no worker meanwhile. `reason` is shown, and is the error if time runs out. */
  | { wait: { seconds: number; reason: string; memo?: Json } }
  /** Until a person completes it. */
  | { block: true };

export interface StepRunner<Config = Record<string, unknown>> {
  /** May be run again after a crash, so use `executionId` to do a thing once. Throw to fail. */
  run(config: Config, step: StepContext): Promise<StepResult>;
  /** Changes nothing anywhere. Answers with an output of the same shape, as far as it can be known. */
  dryRun(config: Config, step: StepContext): Promise<StepResult>;
}

interface Failure {
  /** Another attempt would fail in the same way. */
  permanent?: boolean;
  /** Fails the run at once, even if the step is not required. */
  abortsRun?: boolean;
  /** What there is to show besides the message, such as a reply. */
  output?: Json;
}

/** Any error fails the attempt with its message. This one can say more. */
export class StepError extends Error {
  override readonly name = 'StepError';

  constructor(
    message: string,
    readonly failure: Failure = {},
  ) {
    super(message);
  }
}
