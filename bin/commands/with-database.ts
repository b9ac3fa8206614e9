import { SECOND } from '@/lib/platform/clock';
import { migrate } from '@/lib/platform/db/migrate';
import type { Runtime } from '@/lib/platform/runtime';
import { readSettings, type Settings, StartupError } from '@/lib/platform/settings';
import { visitDataFolder } from '../data-folder';
import { MIGRATIONS_FOLDER } from '../package-paths';
import { openEmbeddedPostgres, runningPostgresUrl } from '../postgres/embedded-postgres';
import { openRuntime } from '../roles/open-runtime';
import { stopService } from '../service';
import { holdsWithin } from '../waiting';
import type { Terminal } from './shared/terminal';

/** Where the database is, when it is the embedded one. */
export interface Embedded {
  folder: string;
  /** The process of the Tocsin that is running on it, if one is. */
  holder: string | undefined;
}

type Work<Result> = (runtime: Runtime, embedded?: Embedded) => Promise<Result>;

async function urlOfRunning(databaseFolder: string, holder: string): Promise<string> {
  await holdsWithin(10 * SECOND, () => runningPostgresUrl(databaseFolder) !== undefined);
  const url = runningPostgresUrl(databaseFolder);
  if (url) return url;
  throw new StartupError(
    `Tocsin (process ${holder}) is running, but its database is not ready: try again once it has started.`,
  );
}

/**
 * Runs a command's work on the database itself: the one at DATABASE_URL, or else the embedded one, which
 * is started for the purpose unless Tocsin is running. Import it lazily, as it loads the drivers.
 * What the operator can mend is thrown as a `StartupError`.
 */
export async function withDatabase<Result>(
  work: Work<Result>,
  env: Terminal['env'] = process.env,
): Promise<Result> {
  // A command's output is its own, and it is no occasion to create the first admin.
  const settings: Settings = { ...readSettings(env), logLevel: 'silent', admin: undefined };

  async function run(
    found: Partial<Settings> & { databaseUrl: string },
    embedded?: Embedded,
  ): Promise<Result> {
    const runtime = await openRuntime({ ...settings, ...found }, 'command');
    try {
      return await work(runtime, embedded);
    } finally {
      await runtime.close();
    }
  }

  if (settings.databaseUrl) return run({ databaseUrl: settings.databaseUrl });
  const { path: folder, databaseFolder, holder, ...keys } = await visitDataFolder(settings);
  const embedded = { folder, holder };
  if (holder !== undefined)
    return run({ ...keys, databaseUrl: await urlOfRunning(databaseFolder, holder) }, embedded);

  const postgres = await openEmbeddedPostgres(databaseFolder);
  const server = await postgres.start();
  try {
    await server.ready;
    await migrate(postgres.url, MIGRATIONS_FOLDER);
    return await run({ ...keys, databaseUrl: postgres.url }, embedded);
  } finally {
    await stopService(server);
  }
}
