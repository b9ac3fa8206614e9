import { setTimeout as sleep } from 'node:timers/promises';
import type { OpenChannel } from '@/lib/channels/open';
import { severityRank } from '@/lib/events/severity';
import { Batcher } from '@/lib/platform/batcher';
import { SECOND } from '@/lib/platform/clock';
import { isDatabaseDown } from '@/lib/platform/db/faults';
import type { Runtime } from '@/lib/platform/runtime';
import { bareReport } from './bare-reports';
import { claimWork } from './claim';
import type { Job, SendReport } from './job';
import { LEASE_MS, releaseLeases } from './lease';
import { recordReports } from './record';
import { sendIfVerified } from './verified';

const CONCURRENCY = 32;
const LARGEST_CLAIM = 400;
/** A claim is sized to be sent within this, so that a critical page never waits long behind leased ones. */
const CLAIM_HORIZON_MS = 400;
/** After a quiet spell one request goes first, in case the answer is "slow down". The rest wait this long for it. */
const LEAD_MS = 250;

interface Leased {
  channel: OpenChannel;
  job: Job;
}

/** One channel's sending in one worker: claims ahead, sends side by side, records in batches. */
export class Lane {
  private ready: Leased[] = [];
  private readonly unrecorded = new Set<Job>();
  private readonly recorder: Batcher<{ channel: OpenChannel; report: SendReport }, void>;
  private sending = 0;
  private width = 1;
  private claiming = false;
  private mayHaveWork = false;
  private stopped = false;
  /** Answers that said to stop and are not yet in the database, where a claim would see them. */
  private unrecordedHalts = 0;
  private halts = 0;
  private chores = 0;
  private typicalMs = CLAIM_HORIZON_MS;
  private notBefore: Date | undefined;
  private leadTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly channelId: string,
    private readonly onIdle: (notBefore: Date | undefined) => void,
  ) {
    const isItemFault = (error: unknown): boolean => !isDatabaseDown(error);
    this.recorder = new Batcher((items) => this.record(items), { capacity: LARGEST_CLAIM, isItemFault });
  }

  get leased(): Job[] {
    return [...this.ready.map(({ job }) => job), ...this.unrecorded];
  }

  get idle(): boolean {
    return !this.claiming && this.chores === 0 && this.ready.length === 0 && this.unrecorded.size === 0;
  }

  wake(): void {
    this.mayHaveWork = true;
    this.advance();
  }

  /** Lets what is on its way finish, and gives the rest back. */
  stop(): void {
    this.stopped = true;
    this.halt();
    this.advance();
  }

  private advance(): void {
    for (let next; this.sending < this.width && (next = this.ready.shift());) this.start(next);
    const wanted = Math.min(
      LARGEST_CLAIM,
      Math.ceil(CONCURRENCY * Math.max(1, CLAIM_HORIZON_MS / this.typicalMs)),
    );
    // Sending waits for recording to catch up, which bounds both memory and the repeats after a crash.
    const hasRoom = this.ready.length <= wanted / 2 && this.unrecorded.size < 2 * LARGEST_CLAIM;
    if (this.mayHaveWork && hasRoom && !this.claiming && !this.stopped && this.unrecordedHalts === 0)
      void this.claim(wanted);
    if (!this.idle) return;
    clearTimeout(this.leadTimer);
    this.leadTimer = undefined;
    this.width = 1;
    this.onIdle(this.notBefore);
  }

  private async claim(wanted: number): Promise<void> {
    const haltsBefore = this.halts;
    [this.claiming, this.mayHaveWork] = [true, false];
    try {
      const claim = await claimWork(this.runtime, this.channelId, wanted);
      this.notBefore = claim?.notBefore;
      if (claim) this.ready.push(...claim.jobs.map((job) => ({ channel: claim.channel, job })));
      this.ready.sort((a, b) => severityRank(b.job.content.severity) - severityRank(a.job.content.severity));
      if (claim?.jobs.length === wanted) this.mayHaveWork = true;
      if (this.halts !== haltsBefore) this.halt();
    } catch (error) {
      this.complain(error, 'Could not claim deliveries');
    }
    this.claiming = false;
    this.advance();
  }

  private start(leased: Leased): void {
    // After a freeze the lease may be another worker's by now.
    if (leased.job.leaseUntil <= this.runtime.clock.now()) return;
    if (this.width === 1) this.leadTimer ??= setTimeout(() => this.widen(), LEAD_MS);
    this.sending += 1;
    this.unrecorded.add(leased.job);
    void this.deliver(leased);
  }

  private widen(): void {
    this.width = CONCURRENCY;
    this.advance();
  }

  private async deliver({ channel, job }: Leased): Promise<void> {
    const started = performance.now();
    const report = await sendIfVerified(this.runtime, channel, job).catch((error: unknown) =>
      this.complain(error, 'Could not send', job),
    );
    this.sending -= 1;
    this.typicalMs += (performance.now() - started - this.typicalMs) / 8;
    const outcome = report?.outcome;
    const halts = Boolean(outcome?.waitMs) || (outcome?.ok === false && outcome.class === 'credential');
    if (halts) {
      this.unrecordedHalts += 1;
      this.halt();
    }
    this.widen();

    // If recording fails for good, the lease runs out and the message is sent again under the same id.
    if (report)
      await this.recorder
        .add({ channel, report })
        .catch((error: unknown) => this.recordBare(channel, report, error))
        .catch((error: unknown) => this.complain(error, 'Could not record an attempt', job));
    if (halts) this.unrecordedHalts -= 1;
    this.unrecorded.delete(job);
    // The next message about the same incident may have been waiting for this one.
    this.wake();
  }

  private async record(items: { channel: OpenChannel; report: SendReport }[]): Promise<void[]> {
    const channel = items.at(-1)?.channel;
    const reports = items.map(({ report }) => report);
    for (let waited = 0; channel; waited += SECOND) {
      try {
        if (await recordReports(this.runtime, { channel, reports, manner: 'queued' })) this.halt();
        break;
      } catch (error) {
        if (!isDatabaseDown(error) || waited >= LEASE_MS || this.stopped) throw error;
        await sleep(SECOND);
      }
    }
    return [];
  }

  /** A report that the database will never take would have its message sent again with every lease. */
  private recordBare(channel: OpenChannel, report: SendReport, error: unknown): Promise<void> {
    if (isDatabaseDown(error)) throw error;
    this.complain(error, 'Could not store the details of an attempt', report.job);
    return this.recorder.add({ channel, report: bareReport(report, this.runtime.clock.now()) });
  }

  /** Gives back what was leased and not yet started. */
  private halt(): void {
    this.halts += 1;
    const jobs = this.ready.splice(0).map(({ job }) => job);
    if (jobs.length === 0) return;
    this.chores += 1;
    void releaseLeases(this.runtime.sql, jobs)
      .catch((error: unknown) => this.complain(error, 'Could not release leases'))
      .then(() => {
        this.chores -= 1;
        this.wake();
      });
  }

  private complain(error: unknown, what: string, job?: Job): undefined {
    const subject = { traceId: job?.traceId, deliveryId: job?.id, channelId: this.channelId };
    this.runtime.log.error({ err: error, ...subject }, what);
  }
}
