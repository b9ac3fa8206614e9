import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@/lib/platform/clock';
import { describeFault } from './lifecycle';
import { type Service, stopService } from './service';

const FIRST_DELAY_MS = SECOND / 10;
const LONGEST_DELAY_MS = 5 * SECOND;
/** A process that lasted this long was healthy, so its successor starts promptly. */
const STEADY_MS = 30 * SECOND;

/** Keeps one service running, restarting it with a growing delay. */
export class Keeper {
  private service: Service | undefined;
  private stopping = false;
  private delay = FIRST_DELAY_MS;

  constructor(
    private readonly name: string,
    private readonly launch: () => Service | Promise<Service>,
  ) {}

  /** A failure to start is the caller's to handle. Later ones are retried without end. */
  async start(): Promise<void> {
    if (this.stopping) return;
    const service = (this.service = await this.launch());
    const ended = new Promise<string>((resolve) => {
      service.child.once('exit', (code, signal) => resolve(signal ?? `exit code ${code}`));
    });
    if (this.stopping) service.askToStop();
    await service.ready.catch(async (error: unknown) => {
      await stopService(service);
      throw error;
    });
    const readyAt = performance.now();
    void ended.then((how) => {
      if (performance.now() - readyAt > STEADY_MS) this.delay = FIRST_DELAY_MS;
      return this.revive(`The ${this.name} stopped (${how}).`);
    });
  }

  private async revive(reason: string): Promise<void> {
    if (this.stopping) return;
    console.error(`${reason} Starting it again in ${this.delay / SECOND} s.`);
    await sleep(this.delay);
    this.delay = Math.min(this.delay * 2, LONGEST_DELAY_MS);
    this.start().then(
      () => this.stopping || console.log(`The ${this.name} is running again.`),
      (error: unknown) => this.revive(`The ${this.name} did not start: ${describeFault(error)}`),
    );
  }

  /** Ends the process so that it starts afresh, as when its code has changed. */
  reload(): void {
    this.delay = FIRST_DELAY_MS;
    this.service?.askToStop();
  }

  async stop(): Promise<void> {
    this.stopping = true;
    if (this.service) await stopService(this.service);
  }
}
