import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { freePort } from '@/bin/ports';
import { type Environment, runTocsin } from './instance-process';

export interface Instance {
  url: string;
  /** Of the supervisor. */
  pid: number | undefined;
  /** An admin key of the first workspace. */
  apiKey: string;
  /** Absent when `admin` was given. */
  setupLink: string | undefined;
  /** Calls `/api/v1` + `route` with the key. */
  api(method: string, route: string, body?: unknown): Promise<Response>;
  log(): string;
  /** Stops every process and deletes the data. */
  stop(): Promise<void>;
}

interface InstanceOptions {
  /** Creates the first admin unattended, instead of printing a set-up link. */
  admin?: { email: string; password: string };
  env?: Environment;
}

export function isHealthy(url: string): Promise<boolean> {
  return fetch(`${url}/api/health`).then(
    async (response) => (await response.arrayBuffer(), response.ok),
    () => false,
  );
}

export function setupLinksIn(log: string): string[] {
  return log.match(/http\S+\/setup\?token=\w+/g) ?? [];
}

/** Settings for an instance of its own, and the means to call it. */
export async function planInstance(dataFolder: string | undefined) {
  const [port, apiKey] = [await freePort(), randomBytes(20).toString('hex')];
  const url = `http://127.0.0.1:${port}`;
  const env = {
    PORT: String(port),
    TOCSIN_DATA_DIR: dataFolder,
    TOCSIN_BOOTSTRAP_API_KEY: apiKey,
    TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32',
  };
  const api: Instance['api'] = (method, route, body) =>
    fetch(`${url}/api/v1${route}`, {
      method,
      headers: { authorization: `Bearer ${apiKey}`, 'content-type': 'application/json' },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
  return { url, apiKey, env, api };
}

/** Runs the built `tocsin start` on a free port and an empty data folder, and waits until it is healthy. */
export async function startInstance({ admin, env }: InstanceOptions = {}): Promise<Instance> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tocsin-test-'));
  const { env: planned, ...plan } = await planInstance(folder);
  const tocsin = runTocsin(['start'], {
    ...planned,
    TOCSIN_ADMIN_EMAIL: admin?.email,
    TOCSIN_ADMIN_PASSWORD: admin?.password,
    ...env,
  });
  async function stop(): Promise<void> {
    await tocsin.stop();
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  try {
    await tocsin.until(
      'being ready',
      async () => tocsin.log().includes('is ready at') && isHealthy(plan.url),
    );
  } catch (error) {
    await stop();
    throw error;
  }
  return { ...plan, pid: tocsin.child.pid, setupLink: setupLinksIn(tocsin.log())[0], log: tocsin.log, stop };
}
