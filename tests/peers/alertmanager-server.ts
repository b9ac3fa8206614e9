import fs from 'node:fs';
import path from 'node:path';
import { freePort } from '@/bin/ports';
import { runProcess } from '../support/instance-process';
import { findProgram } from './peer-program';

/**
 * Alertmanager at its quickest: no cluster, no wait, and each alert a group of its own, sent to `webhookUrl`.
 * `start` after `kill` finds the same data in `folder`.
 */
export async function alertmanagerServer(folder: string, webhookUrl: string, routeOptions: object = {}) {
  const program = findProgram('prometheus-alertmanager');
  const address = `127.0.0.1:${await freePort()}`;
  const file = path.join(folder, 'alertmanager.yml');
  const config = {
    route: { receiver: 'hook', group_by: ['...'], group_wait: '0s', ...routeOptions },
    receivers: [{ name: 'hook', webhook_configs: [{ url: webhookUrl }] }],
  };
  fs.writeFileSync(file, JSON.stringify(config));
  const flags = [`--config.file=${file}`, `--storage.path=${folder}`, `--web.listen-address=${address}`];
  const isReady = () =>
    fetch(`http://${address}/-/ready`).then(
      ({ ok }) => ok,
      () => false,
    );
  let running: ReturnType<typeof runProcess> | undefined;
  return {
    alertsUrl: `http://${address}/api/v2/alerts`,
    async start() {
      running = runProcess(program, [...flags, '--cluster.listen-address='], {});
      await running.until('an Alertmanager that answers', isReady);
    },
    kill: async () => void (await running?.stop('SIGKILL')),
  };
}
