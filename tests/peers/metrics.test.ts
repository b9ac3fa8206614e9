import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { PACKAGE_ROOT } from '@/bin/package-paths';
import { freePort } from '@/bin/ports';
import { scratchFolder } from '../running/scratch';
import { startInstance } from '../support/instance';
import { runProcess } from '../support/instance-process';
import { startReceiver } from '../support/receiver';
import { findProgram } from './peer-program';

const [PROMETHEUS, PROMTOOL] = [findProgram('prometheus'), findProgram('prometheus', ['promtool'])];
const MANUAL = fs.readFileSync(path.join(PACKAGE_ROOT, 'docs', 'operating.md'), 'utf8');
const [scraping, rules] = [...MANUAL.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parse(text));
const namesIn = (text: string, pattern: RegExp) => [...new Set(text.match(pattern))].sort();

test('promtool passes the metrics, and Prometheus scrapes them under a sub-path as the manual says', async () => {
  const [hook, monitor, cwd] = [await startReceiver(), await startReceiver(), scratchFolder()];
  const tocsin = await startInstance({
    env: { TOCSIN_URL: 'https://tocsin.example.com/ops', TOCSIN_HEARTBEAT_URL: monitor.url },
  });
  onTestFinished(tocsin.stop);
  const powers = { name: 'Prometheus', role: 'admin', operator: true, pathPrefixes: ['/metrics'] };
  const { key } = await (await tocsin.api('POST', '/api-keys', powers)).json();
  await tocsin.api('POST', '/channels', { name: 'Hook', kind: 'webhook', config: { url: hook.url } });
  await tocsin.api('POST', '/events', { title: 'Disk full', status: 'firing' });

  const scrape = async () =>
    (await fetch(`${tocsin.url}/ops/metrics`, { headers: { authorization: `Bearer ${key}` } })).text();
  await expect
    .poll(async () => namesIn(await scrape(), /(?<=# TYPE )\w+/g), { timeout: 60_000, interval: 500 })
    .toEqual(namesIn(MANUAL, /\btocsin_\w+/g));
  const lint = spawnSync(PROMTOOL, ['check', 'metrics'], { input: await scrape(), encoding: 'utf8' });
  expect([lint.status, lint.stdout + lint.stderr]).toEqual([0, '']);

  const job = {
    ...scraping.scrape_configs[0],
    scheme: 'http',
    metrics_path: '/ops/metrics',
    authorization: { credentials_file: 'tocsin.key' },
    static_configs: [{ targets: [new URL(tocsin.url).host] }],
  };
  const config = {
    global: { scrape_interval: '1s', evaluation_interval: '1s' },
    rule_files: ['rules.yml'],
    scrape_configs: [job],
  };
  for (const [name, text] of Object.entries({
    'tocsin.key': key,
    'rules.yml': stringify(rules),
    'config.yml': stringify(config),
  }))
    fs.writeFileSync(path.join(cwd, name), text);
  const address = `127.0.0.1:${await freePort()}`;
  const peer = runProcess(
    PROMETHEUS,
    [`--web.listen-address=${address}`, '--config.file=config.yml', '--storage.tsdb.path=data'],
    {},
    { cwd },
  );
  onTestFinished(async () => void (await peer.stop('SIGKILL')));
  const ask = async (route: string) => (await (await fetch(`http://${address}/api/v1/${route}`)).json()).data;
  await expect
    .poll(async () => (await ask('query?query=tocsin_delivery_latency_seconds_count')).result, {
      timeout: 60_000,
    })
    .toMatchObject([{ metric: { job: 'tocsin', kind: 'webhook' }, value: [expect.anything(), '1'] }]);
  await expect
    .poll(
      async () => (await ask('rules')).groups[0].rules.map(({ health, state }: any) => `${health} ${state}`),
      { timeout: 60_000 },
    )
    .toEqual(rules.groups[0].rules.map(() => 'ok inactive'));
});
