import { migrate } from '@/lib/platform/db/migrate';
import type { Runtime } from '@/lib/platform/runtime';
import { readSettings, type Settings } from '@/lib/platform/settings';
import { MIGRATIONS_FOLDER } from '../package-paths';
import { openRuntime } from '../roles/open-runtime';
import { type Embedded, reachDatabase } from './reach-database';
import type { Terminal } from './shared/terminal';

/**
 * Runs a command's work with a runtime on the database itself. Import it lazily, as it loads the drivers.
 * What the operator can mend is thrown as a `StartupError`.
 */
export async function withDatabase<Result>(
  work: (runtime: Runtime, embedded?: Embedded) => Promise<Result>,
  env: Terminal['env'] = process.env,
): Promise<Result> {
  // A command's output is its own, and it is no occasion to create the first admin.
  const settings: Settings = { ...readSettings(env), logLevel: 'silent', admin: undefined };
  return reachDatabase(settings, async (found, embedded) => {
    if (embedded && embedded.holder === undefined) await migrate(found.databaseUrl, MIGRATIONS_FOLDER);
    const runtime = await openRuntime(found, 'command');
    try {
      return await work(runtime, embedded);
    } finally {
      await runtime.close();
    }
  });
}
