import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { stopService } from '../service';
import { openEmbeddedPostgres } from './embedded-postgres';

export interface ThrowawayPostgres {
  url: string;
  /** Stops the server and deletes its data. */
  stop(): Promise<void>;
}

/** An empty PostgreSQL in a temporary folder, for tests and tools. */
export async function startThrowawayPostgres(): Promise<ThrowawayPostgres> {
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'tocsin-pg-'));
  const postgres = await openEmbeddedPostgres(path.join(folder, 'database'), { throwaway: true });
  const server = await postgres.start();
  await server.ready;
  return {
    url: postgres.url,
    async stop() {
      await stopService(server);
      await fs.rm(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
