import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { freePort } from '@/bin/ports';
import { holdsWithin } from '@/bin/waiting';
import { call, startSink } from './http';
import type { Subject } from './load';

const PROGRAM = 'prometheus-alertmanager';

/** Alertmanager at its quickest: no cluster, no wait, and each alert a group of its own. */
export async function startAlertmanager(): Promise<Subject> {
  const [sink, address] = [await startSink(), `127.0.0.1:${await freePort()}`];
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'tocsin-bench-'));
  const file = path.join(folder, 'alertmanager.yml');
  await fs.writeFile(
    file,
    JSON.stringify({
      route: { receiver: 'sink', group_by: ['...'], group_wait: '0s' },
      receivers: [{ name: 'sink', webhook_configs: [{ url: sink.url }] }],
    }),
  );
  const flags = {
    'config.file': file,
    'storage.path': folder,
    'web.listen-address': address,
    'cluster.listen-address': '',
  };
  const child = spawn(
    PROGRAM,
    Object.entries(flags).map(([name, value]) => `--${name}=${value}`),
    { stdio: 'ignore' },
  );
  await once(child, 'spawn').catch(() => {
    throw new Error(`The comparison needs ${PROGRAM} on PATH. On Debian, install the package of that name.`);
  });
  const isReady = (): Promise<boolean> =>
    call('GET', `http://${address}/-/ready`).then(
      () => true,
      () => false,
    );
  if (!(await holdsWithin(30_000, isReady))) throw new Error(`${PROGRAM} did not start.`);
  return {
    sink,
    send: (names) =>
      call(
        'POST',
        `http://${address}/api/v2/alerts`,
        names.map((alertname) => ({ labels: { alertname } })),
      ),
    nameIn: (body) => (JSON.parse(body) as { commonLabels: { alertname: string } }).commonLabels.alertname,
    async stop() {
      child.kill('SIGKILL');
      await once(child, 'close');
      sink.close();
      await fs.rm(folder, { recursive: true, force: true });
    },
  };
}
