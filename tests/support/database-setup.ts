import type { TestProject } from 'vitest/node';
import { MIGRATIONS_FOLDER } from '@/bin/package-paths';
import { startThrowawayPostgres } from '@/bin/postgres/throwaway';
import { migrate } from '@/lib/platform/db/migrate';
import { TEMPLATE, urlOfDatabase } from './database-server';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** One PostgreSQL for each Vitest run. */
export default async function setup(project: TestProject) {
  const postgres = await startThrowawayPostgres();
  try {
    await migrate(urlOfDatabase(postgres.url, TEMPLATE), MIGRATIONS_FOLDER);
  } catch (error) {
    await postgres.stop();
    throw error;
  }
  project.provide('postgresUrl', urlOfDatabase(postgres.url, 'postgres'));
  return postgres.stop;
}
