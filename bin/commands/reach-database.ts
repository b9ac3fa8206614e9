import { SECOND } from '@/lib/platform/clock';
import { type Settings, StartupError } from '@/lib/platform/settings';
import { visitDataFolder } from '../data-folder';
import { openEmbeddedPostgres, runningPostgresUrl } from '../postgres/embedded-postgres';
import { stopService } from '../service';
import { holdsWithin } from '../waiting';

/** Where the database is, when it is the embedded one. */
export interface Embedded {
  folder: string;
  /** The process of the Tocsin that is running on it, if one is. */
  holder: string | undefined;
}

async function urlOfRunning(databaseFolder: string, holder: string): Promise<string> {
  await holdsWithin(10 * SECOND, () => runningPostgresUrl(databaseFolder) !== undefined);
  const url = runningPostgresUrl(databaseFolder);
  if (url) return url;
  throw new StartupError(
    `Tocsin (process ${holder}) is running, but its database is not ready: try again once it has started.`,
  );
}

/** Runs the embedded server for as long as `work` takes. The caller holds the data folder's lock. */
export async function withEmbeddedServer<Result>(
  databaseFolder: string,
  work: (databaseUrl: string) => Promise<Result>,
): Promise<Result> {
  const postgres = await openEmbeddedPostgres(databaseFolder);
  const server = await postgres.start();
  try {
    await server.ready;
    return await work(postgres.url);
  } finally {
    await stopService(server);
  }
}

/**
 * Gives `work` the settings with the database's address and keys: DATABASE_URL's, or else the embedded one's,
 * which is started for the purpose unless Tocsin is running. It changes nothing in the database.
 */
export async function reachDatabase<Result>(
  settings: Settings,
  work: (settings: Settings & { databaseUrl: string }, embedded?: Embedded) => Promise<Result>,
): Promise<Result> {
  if (settings.databaseUrl) return work({ ...settings, databaseUrl: settings.databaseUrl });
  const { path: folder, databaseFolder, holder, ...keys } = await visitDataFolder(settings);
  const run = (databaseUrl: string): Promise<Result> =>
    work({ ...settings, ...keys, databaseUrl }, { folder, holder });
  return holder === undefined
    ? withEmbeddedServer(databaseFolder, run)
    : run(await urlOfRunning(databaseFolder, holder));
}
