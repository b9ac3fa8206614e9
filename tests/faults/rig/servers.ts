import { once } from 'node:events';
import path from 'node:path';
import { Redis } from 'ioredis';
import { MIGRATIONS_FOLDER } from '@/bin/package-paths';
import { freePort } from '@/bin/ports';
import { openEmbeddedPostgres } from '@/bin/postgres/embedded-postgres';
import { tieToThisProcess } from '@/bin/postgres/programs';
import { isRunning, stopService } from '@/bin/service';
import { migrate } from '@/lib/platform/db/migrate';
import { findProgram } from '../../peers/peer-program';
import { queryOnce } from '../../support/database-server';
import { runProcess } from '../../support/instance-process';
import { familyOfPid } from '../../support/process-table';

/** A migrated PostgreSQL that flushes every commit, and that Tocsin knows only by its address. */
export async function startPostgres(folder: string) {
  const postgres = await openEmbeddedPostgres(path.join(folder, 'database'), { maxConnections: 200 });
  let server = await postgres.start();
  await server.ready;
  await migrate(postgres.url, MIGRATIONS_FOLDER);
  return {
    url: postgres.url,
    query: (text: string, values?: unknown[]) => queryOnce(postgres.url, text, values),
    /** SIGKILL to the server and each of its backends. */
    async kill() {
      const ended = once(server.child, 'exit');
      for (const { pid } of familyOfPid(server.child.pid)) {
        try {
          process.kill(pid, 'SIGKILL');
        } catch {
          // It has just ended.
        }
      }
      await ended;
    },
    async start() {
      server = await postgres.start();
      await server.ready;
    },
    stop: () => stopService(server),
  };
}

/** A Redis that keeps nothing on disk, so that a restart loses every job. */
export async function startRedis(folder: string) {
  const port = String(await freePort());
  const flags = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', folder];
  const url = `redis://127.0.0.1:${port}`;
  let server: ReturnType<typeof runProcess>;
  async function start() {
    server = runProcess(findProgram('redis-server'), flags, {});
    tieToThisProcess(server.child, 'KILL');
    await server.until('a Redis that answers', () => server.log().includes('Ready to accept connections'));
  }
  await start();
  return {
    url,
    start,
    kill: async () => void (isRunning(server.child) && (await server.stop('SIGKILL'))),
    async flush() {
      const client = new Redis(url);
      await client.flushall().finally(() => client.disconnect());
    },
  };
}
