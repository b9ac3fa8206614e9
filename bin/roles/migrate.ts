import { migrate } from '@/lib/platform/db/migrate';
import { MIGRATIONS_FOLDER } from '../package-paths';
import { runRole } from './run-role';

await runRole('migrate', async ({ databaseUrl }) => {
  const applied = await migrate(databaseUrl, MIGRATIONS_FOLDER);
  return { greeting: applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.' };
});
