import { KEY_CHECK_OWNER } from '@/lib/access/installation';
import { connectDatabase } from '@/lib/platform/db/connect';
import { checkMigrated } from '@/lib/platform/db/migrate';
import { createLog } from '@/lib/platform/log';
import { createSecrets } from '@/lib/platform/secrets';
import type { SecretKeys } from '../../key-file';
import { MIGRATIONS_FOLDER } from '../../package-paths';
import { type Check, check, failedWith } from './check';

async function checkKey(databaseUrl: string, { secretKey, previousSecretKey }: SecretKeys): Promise<Check> {
  const database = connectDatabase(databaseUrl, createLog('doctor', 'silent'));
  const installation = await database.db.installation.findFirst().finally(() => database.close());
  const opens = (key: string | undefined): boolean =>
    Boolean(key && installation && createSecrets(key).opens(installation.sealedKeyCheck, KEY_CHECK_OWNER));
  if (!installation) return check('key', 'ok', 'Nothing is encrypted yet, so any key will do.');
  if (opens(secretKey))
    return check('key', 'ok', 'The secret key is the one that the database is encrypted with.');
  if (opens(previousSecretKey))
    return check(
      'key',
      'warning',
      'The database is still encrypted with the previous key.',
      'Run `tocsin rotate-key`.',
    );
  const fix = 'Set TOCSIN_SECRET_KEY to the original key, or restore the key file in the data folder.';
  return check('key', 'failed', 'The secret key is not the one that the database is encrypted with.', fix);
}

/** The connection, the migrations and the key. Writes nothing. */
export async function checkDatabase(databaseUrl: string, keys: SecretKeys): Promise<Check[]> {
  try {
    await checkMigrated(databaseUrl, MIGRATIONS_FOLDER);
    const key = await checkKey(databaseUrl, keys);
    return [check('database', 'ok', 'PostgreSQL answers, and has every migration.'), key];
  } catch (error) {
    return [failedWith('database', error as Error, 'Check DATABASE_URL, and the rights of its user.')];
  }
}
