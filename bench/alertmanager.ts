import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { alertmanagerServer } from '@/tests/peers/alertmanager-server';
import { call, startSink } from './http';
import type { Subject } from './load';

export async function startAlertmanager(): Promise<Subject> {
  const sink = await startSink();
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'tocsin-bench-'));
  const server = await alertmanagerServer(folder, sink.url);
  await server.start();
  return {
    sink,
    send: (names) =>
      call(
        'POST',
        server.alertsUrl,
        names.map((alertname) => ({ labels: { alertname } })),
      ),
    nameIn: (body) => (JSON.parse(body) as { commonLabels: { alertname: string } }).commonLabels.alertname,
    async stop() {
      await server.kill();
      sink.close();
      await fs.rm(folder, { recursive: true, force: true });
    },
  };
}
