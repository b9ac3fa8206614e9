import { tieToThisProcess } from '@/bin/postgres/programs';
import { isRunning } from '@/bin/service';
import { type Environment, runTocsin, type TocsinProcess } from '../../support/instance-process';
import { eventually } from './run';

const GREETINGS = { web: 'Tocsin is ready at', worker: 'The Tocsin worker is running.' };

/** One `tocsin web` or `tocsin worker`, through all its restarts. */
export class RoleProcess {
  /** What went wrong that the test did not cause: a crash, or an orderly stop that failed. */
  readonly mishaps: string[] = [];
  private current: TocsinProcess | undefined;
  private shouldRun = false;
  private retired = false;

  constructor(
    readonly role: keyof typeof GREETINGS,
    private readonly env: Environment,
  ) {}

  get url() {
    return `http://127.0.0.1:${this.env.PORT}`;
  }

  log() {
    return this.current?.log() ?? '';
  }

  /** A start fails while the database is away, so it is tried again, as a service manager would. */
  async start() {
    let failedStart = '';
    await eventually(`the ${this.role} process starts`, () => {
      if (this.retired) throw new Error('The test has ended.');
      if (!this.current || !isRunning(this.current.child)) {
        failedStart = this.log().slice(-3000);
        this.launch();
      }
      return this.log().includes(GREETINGS[this.role]);
    }).catch((error: Error) => Promise.reject(new Error(`${error.message}\n${failedStart}${this.log()}`)));
    this.shouldRun = true;
  }

  signal(name: NodeJS.Signals) {
    this.current?.child.kill(name);
  }

  async kill() {
    this.shouldRun = false;
    await this.current?.stop('SIGKILL');
  }

  /** An orderly stop waits for every duty, so it also shows that none of them hangs. */
  async stop() {
    this.shouldRun = false;
    const code = await this.current?.stop();
    if (code !== 0) this.noteMishap(`stopped with code ${code}`);
  }

  retire() {
    this.retired = true;
    return this.kill();
  }

  private launch() {
    const started = (this.current = runTocsin([this.role], this.env));
    tieToThisProcess(started.child, 'KILL');
    void started.ended.then((code) => {
      if (this.shouldRun && this.current === started) this.noteMishap(`ended unasked with code ${code}`);
    });
  }

  private noteMishap(what: string) {
    this.mishaps.push(`The ${this.role} process ${what}: ${this.log().slice(-3000)}`);
  }
}
