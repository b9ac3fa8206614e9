import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { later, SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { showRuns } from '../runs/create';
import { attemptStep, outOfTime } from './attempt';
import { type ClaimedStep, claimSteps, LEASE_MS, releaseSteps, renewLeases } from './claim';
import { recordReport } from './record';

const MOST_RUNNING = 24;
/** A workflow with this many at work is passed over, so that one whose steps hang holds up no other. */
const SHARE = 8;
/** Small, as this process also sends the pages, over the same few connections. */
const PER_CLAIM = 4;
const RECORDS_AT_ONCE = 2;
/** A step that waits is given its last look at the deadline, and needs a moment for it. */
const LAST_LOOK_MS = 15 * SECOND;
const WAIT_ON_STOP_MS = 2 * SECOND;

interface Work {
  abort: AbortController;
  abortAt: Date | null;
  done: Promise<void>;
}

/** The steps that one worker is running. A lease gives each to one worker, and another takes over if that dies. */
export class StepPool {
  private readonly running = new Map<ClaimedStep, Work>();
  private readonly inTurn = pLimit(RECORDS_AT_ONCE);
  private renewAt = new Date(0);
  private isHandedOver = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly onRoom: () => void,
  ) {}

  get size(): number {
    return this.running.size;
  }

  /** Has the next `tend` find out at once whether this run's steps are still wanted. */
  doubt(runId: string): void {
    if ([...this.running.keys()].some((step) => step.runId === runId)) this.renewAt = new Date(0);
  }

  /** Stops what has run out of time or been cancelled, and keeps hold of the rest. */
  async tend(): Promise<void> {
    const now = this.runtime.clock.now();
    for (const [step, { abort, abortAt }] of this.running)
      if (abortAt && abortAt <= now) abort.abort(new Error(outOfTime(step)));
    if (this.size === 0 || now < this.renewAt) return;
    this.renewAt = later(now, LEASE_MS / 4);
    for (const step of await renewLeases(this.runtime, [...this.running.keys()]))
      this.running.get(step)?.abort.abort(new Error('The step was cancelled.'));
  }

  /** Answers whether more may be due. */
  async fill(): Promise<boolean> {
    const room = Math.min(PER_CLAIM, MOST_RUNNING - this.size);
    if (room <= 0) return false;
    const owners = [...this.running.keys()].map(({ owner }) => owner);
    const sated = owners.filter((owner) => owners.filter((other) => other === owner).length >= SHARE);
    const claimed = await claimSteps(this.runtime, room, sated);
    for (const step of claimed) this.begin(step);
    return claimed.length === room;
  }

  async idle(): Promise<void> {
    await Promise.all([...this.running.values()].map(({ done }) => done));
  }

  /** Steps that do not end soon are handed to the next worker. */
  async stop(): Promise<void> {
    await Promise.race([this.idle(), sleep(WAIT_ON_STOP_MS, undefined, { ref: false })]);
    this.isHandedOver = true;
    const steps = [...this.running.keys()];
    for (const { abort } of this.running.values()) abort.abort(new Error('The worker is stopping.'));
    await releaseSteps(this.runtime, steps);
  }

  private begin(step: ClaimedStep): void {
    const { runtime } = this;
    const abort = new AbortController();
    const lookEndsAt = later(runtime.clock.now(), step.was === 'waiting' ? LAST_LOOK_MS : 0);
    const abortAt = step.deadline && (step.deadline > lookEndsAt ? step.deadline : lookEndsAt);
    showRuns(runtime, step.workspaceId);
    const done = attemptStep(runtime, step, abort.signal)
      .then((report) =>
        this.isHandedOver ? undefined : this.inTurn(() => recordReport(runtime, step, report)),
      )
      .catch((err: unknown) =>
        runtime.log.error(
          { err, runId: step.runId },
          'A workflow’s step was not recorded, and will run again',
        ),
      )
      .finally(() => {
        this.running.delete(step);
        this.onRoom();
      });
    this.running.set(step, { abort, abortAt, done });
  }
}
