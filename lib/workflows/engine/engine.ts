import type { Runtime } from '@/lib/platform/runtime';
import { startOnEvents, TRIGGERED } from './start-on-events';
import { startOnTimetable, TIMETABLES_DUE } from './start-on-timetable';
import { StepPool } from './step-pool';

/** All that an idle engine asks. */
const SURVEY = `
  SELECT ARRAY(${TRIGGERED}) AS triggered, ARRAY(${TIMETABLES_DUE}) AS timetabled,
    (SELECT min(due_at) FROM run_steps WHERE due_at IS NOT NULL) <= $1 AS "hasSteps"`;

interface Survey {
  triggered: string[];
  timetabled: string[];
  hasSteps: boolean | null;
}

/** One worker's part in running workflows: it starts the runs that are due, and runs their steps. */
export class Engine {
  private readonly pool: StepPool;
  private sweeping: Promise<void> | undefined;
  private isWanted = false;
  private isStopped = false;

  constructor(private readonly runtime: Runtime) {
    this.pool = new StepPool(runtime, () => this.wake());
  }

  get isBusy(): boolean {
    return this.pool.size > 0;
  }

  /** One sweep at a time, and one more for all who ask during it. */
  sweep(): Promise<void> {
    this.isWanted = true;
    return (this.sweeping ??= this.sweepWhileWanted());
  }

  /** With the id of a run that someone has changed. */
  wake(runId = ''): void {
    this.pool.doubt(runId);
    this.sweep().catch((err: unknown) => this.runtime.log.error({ err }, 'Could not look for due workflows'));
  }

  async idle(): Promise<void> {
    while (this.sweeping ?? this.isBusy) await Promise.all([this.sweeping, this.pool.idle()]);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.sweeping?.catch(() => undefined);
    await this.pool.stop();
  }

  private async sweepWhileWanted(): Promise<void> {
    try {
      do {
        this.isWanted = false;
        await (this.isStopped ? undefined : this.sweepOnce());
      } while (this.isWanted);
    } finally {
      this.sweeping = undefined;
    }
  }

  private async sweepOnce(): Promise<void> {
    const { sql, clock } = this.runtime;
    await this.pool.tend();
    const [due] = await sql.query<Survey>(SURVEY, [clock.now()]);
    if (!due) return;
    for (const id of due.triggered) if (await this.tryToStart(startOnEvents, id)) this.isWanted = true;
    for (const id of due.timetabled) await this.tryToStart(startOnTimetable, id);
    const mayHaveSteps = due.hasSteps || due.triggered.length + due.timetabled.length > 0;
    if (mayHaveSteps && (await this.pool.fill())) this.isWanted = true;
  }

  /** A workflow that cannot start holds up no other. */
  private async tryToStart(start: typeof startOnEvents, workflowId: string): Promise<boolean> {
    try {
      await start(this.runtime, workflowId);
      return true;
    } catch (err) {
      this.runtime.log.error({ err, workflowId }, 'Could not start a workflow, and will try again');
      return false;
    }
  }
}
