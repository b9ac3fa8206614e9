import { prepareInstallation } from '@/lib/access/installation';
import { createRuntime } from '@/lib/platform/create-runtime';
import { checkMigrated } from '@/lib/platform/db/migrate';
import type { Runtime } from '@/lib/platform/runtime';
import { followDatabaseKey } from '@/lib/secret-key/follow';
import { MIGRATIONS_FOLDER } from '../package-paths';
import type { RoleSettings } from './run-role';

/** A runtime on a database that is known to fit this version and this secret key. */
export async function openRuntime(settings: RoleSettings, role: string): Promise<Runtime> {
  await checkMigrated(settings.databaseUrl, MIGRATIONS_FOLDER);
  const runtime = await createRuntime(settings, { role });
  await prepareInstallation(runtime);
  return followDatabaseKey(runtime);
}
