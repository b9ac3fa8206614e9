import { SECOND } from '@/lib/platform/clock';
import { readSettings, type Settings } from '@/lib/platform/settings';
import { openDataFolder } from './data-folder';
import { applyLogFormat } from './json-console';
import { Keeper } from './keeper';
import { exitWithFault, stopSignal } from './lifecycle';
import { listenFault, tryListening } from './ports';
import { openEmbeddedPostgres } from './postgres/embedded-postgres';
import { forkRole, type Role } from './role-process';
import { type Service, stopService } from './service';
import { holdsWithin } from './waiting';

/** Given by `npm run dev`, which reports the roles whose code has changed. */
export interface Development {
  onChange(listener: (role: string) => void): void;
}

/** Found here, a busy port costs no database start. An orphaned web process gets a moment to leave. */
async function checkPort(settings: Settings): Promise<void> {
  const attempt = (): Promise<unknown> => tryListening({ host: settings.host, port: settings.port });
  if (await holdsWithin(2 * SECOND, () => attempt().then(Boolean, () => false))) return;
  await attempt().catch((error: unknown) => {
    throw listenFault(error, settings);
  });
}

class Supervisor {
  private readonly env = { ...process.env };
  private stopping = false;
  private database: Keeper | undefined;
  private readonly roles = new Map<string, Keeper>([
    ['web', new Keeper('web server', () => this.fork('web'))],
    ['worker', new Keeper('worker', () => this.fork('worker'))],
  ]);
  /** Notices wait for the address, so that the set-up link is the last thing printed. */
  private heldNotices: string[] | undefined = [];

  constructor(private readonly development: Development | undefined) {}

  private fork(role: Role): Service {
    return forkRole(role, {
      env: this.env,
      dev: this.development !== undefined,
      onNotice: (notice) => (this.heldNotices ? this.heldNotices.push(notice) : console.log(notice)),
    });
  }

  private async startDatabase(settings: Settings): Promise<void> {
    const folder = await openDataFolder(settings);
    await checkPort(settings);
    if (folder.previousSecretKey && !settings.secretKey)
      console.error('A change of the secret key was cut short: run `tocsin rotate-key` again to finish it.');
    console.log(`Starting the database in ${folder.path}`);
    const postgres = await openEmbeddedPostgres(folder.databaseFolder, {
      // While stopping, it only complains of clients that hang up.
      onLogLine: (line) => this.stopping || console.error(`PostgreSQL: ${line}`),
    });
    Object.assign(this.env, {
      DATABASE_URL: postgres.url,
      TOCSIN_SECRET_KEY: folder.secretKey,
      TOCSIN_PREVIOUS_SECRET_KEY: folder.previousSecretKey,
    });
    this.database = new Keeper('database', postgres.start);
    await this.database.start();
  }

  async start(): Promise<void> {
    const settings = readSettings(process.env);
    applyLogFormat(settings, 'supervisor');
    await (settings.databaseUrl ? checkPort(settings) : this.startDatabase(settings));

    // In a process of its own, so that this one never loads a driver.
    const migration = this.fork('migrate');
    await migration.ready.finally(() => stopService(migration));

    console.log('Starting the web server and the worker');
    await Promise.all([...this.roles.values()].map((keeper) => keeper.start()));
    console.log([`\nTocsin is ready at ${settings.publicUrl}`, ...(this.heldNotices ?? [])].join('\n'));
    this.heldNotices = undefined;
    this.development?.onChange((role) => this.roles.get(role)?.reload());
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all([...this.roles.values()].map((keeper) => keeper.stop()));
    await this.database?.stop();
  }
}

/** `tocsin start`: runs until told to stop. */
export async function supervise(development?: Development): Promise<never> {
  // A closed terminal or log pipe must not cut short an orderly stop.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  const stopped = stopSignal();
  const supervisor = new Supervisor(development);
  try {
    await Promise.race([supervisor.start().then(() => stopped), stopped]);
  } catch (error) {
    await supervisor.stop();
    exitWithFault(error);
  }
  console.log('Stopping');
  await supervisor.stop();
  console.log('Tocsin has stopped.');
  process.exit(0);
}
