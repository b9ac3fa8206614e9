import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { freePort } from '@/bin/ports';
import type { Environment } from '../../support/instance-process';
import { startDatabaseProxy } from './database-proxy';
import { RoleProcess } from './role';
import { PATIENCE_MS } from './run';
import { startPostgres, startRedis } from './servers';

export type Queue = 'PostgreSQL' | 'Redis';
export type Installation = Awaited<ReturnType<typeof startInstallation>>;

interface Shape {
  webs: number;
  workers: number;
  queue: Queue;
  env?: Environment;
}

export function temporaryFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tocsin-faults-'));
  const remove = () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  onTestFinished(remove);
  // If Vitest is killed, this process would run on. The programs that it has started end with it.
  process.once('disconnect', () => {
    setImmediate(() => process.kill(process.pid, 'SIGKILL'));
    remove();
  });
  return folder;
}

/** Tocsin as on several machines, with its database behind a proxy. All of it ends with the test, last started first. */
export async function startInstallation(shape: Shape) {
  const folder = temporaryFolder();
  const postgres = await startPostgres(folder);
  onTestFinished(postgres.stop);
  const proxy = await startDatabaseProxy(postgres.url);
  onTestFinished(proxy.close);
  const redis = shape.queue === 'Redis' ? await startRedis(folder) : undefined;
  onTestFinished(() => redis?.kill());

  const apiKey = randomBytes(20).toString('hex');
  const env = {
    DATABASE_URL: proxy.url,
    REDIS_URL: redis?.url,
    TOCSIN_SECRET_KEY: randomBytes(20).toString('hex'),
    TOCSIN_BOOTSTRAP_API_KEY: apiKey,
    TOCSIN_URL: 'http://127.0.0.1',
    TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32',
    TOCSIN_LOG_LEVEL: 'warn',
    ...shape.env,
  };
  const ports = await Promise.all(Array.from({ length: shape.webs }, freePort));
  const webs = ports.map((port) => new RoleProcess('web', { ...env, PORT: String(port) }));
  const workers = Array.from({ length: shape.workers }, () => new RoleProcess('worker', env));
  const processes = [...webs, ...workers];
  onTestFinished(async () => void (await Promise.all(processes.map((each) => each.retire()))));
  await Promise.all(processes.map((each) => each.start()));

  function post(route: string, body: unknown, { web = webs[0]!, key = apiKey, headers = {} } = {}) {
    return fetch(web.url + route, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
  }

  return {
    postgres,
    proxy,
    redis,
    webs,
    workers,
    apiKey,
    post,
    async create(resource: string, body: object) {
      const response = await post(`/api/v1/${resource}`, body);
      if (response.status !== 201) throw new Error(`Could not create ${resource}: ${await response.text()}`);
      return (await response.json()) as any;
    },
    /** Stops every process in order, and answers with all that went wrong with any of them unasked. */
    async shutDown() {
      await Promise.all(processes.map((each) => each.stop()));
      return processes.flatMap(({ mishaps }) => mishaps);
    },
  };
}
