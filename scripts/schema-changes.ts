import { execFile } from 'node:child_process';
import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { MIGRATIONS_FOLDER, PACKAGE_ROOT } from '@/bin/package-paths';
import { startThrowawayPostgres } from '@/bin/postgres/throwaway';
import { migrate } from '@/lib/platform/db/migrate';

const PRISMA = path.join(PACKAGE_ROOT, 'node_modules', 'prisma', 'build', 'index.js');

/** The SQL that would take a migrated database to `prisma/schema`. Empty when they match. */
export async function schemaChanges(databaseUrl: string): Promise<string> {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [PRISMA, 'migrate', 'diff', '--from-config-datasource', '--to-schema', 'prisma/schema', '--script'],
    { cwd: PACKAGE_ROOT, env: { ...process.env, DATABASE_URL: databaseUrl, CHECKPOINT_DISABLE: '1' } },
  );
  return stdout.replace('-- This is an empty migration.', '').trim();
}

async function nextNumber(): Promise<string> {
  const numbers = (await fs.readdir(MIGRATIONS_FOLDER)).map((name) => parseInt(name) || 0);
  return String(Math.max(0, ...numbers) + 1).padStart(4, '0');
}

/** Writes the schema's changes as the next migration. Answers with its file, or nothing if there are none. */
export async function addMigration(name: string): Promise<string | undefined> {
  const postgres = await startThrowawayPostgres();
  try {
    await migrate(postgres.url, MIGRATIONS_FOLDER);
    const sql = await schemaChanges(postgres.url);
    if (!sql) return undefined;
    const file = path.join(MIGRATIONS_FOLDER, `${await nextNumber()}_${name}`, 'migration.sql');
    await fs.mkdir(path.dirname(file));
    await fs.writeFile(file, `${sql}\n`);
    return file;
  } finally {
    await postgres.stop();
  }
}
