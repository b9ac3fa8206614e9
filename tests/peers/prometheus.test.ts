import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { freePort } from '@/bin/ports';
import { alertmanager } from '@/lib/sources/kinds/alertmanager';
import type { SetupStep } from '@/lib/sources/kinds/types';
import { protocolSetups } from '@/lib/sources/protocols/setup';
import { scratchFolder } from '../running/scratch';
import { type Instance, startInstance } from '../support/instance';
import { runProcess } from '../support/instance-process';
import { startReceiver } from '../support/receiver';
import { findProgram } from './peer-program';

// The programs are configured with the very snippets that a source's page offers.

const ALERTMANAGER = findProgram('prometheus-alertmanager', ['prometheus-alertmanager', 'alertmanager']);
const PROMETHEUS = findProgram('prometheus');

let tocsin: Instance;
beforeAll(async () => void (tocsin = await startInstance()));
afterAll(() => tocsin?.stop());

const api = async (...call: Parameters<Instance['api']>) => (await tocsin.api(...call)).json();
const yamlIn = (steps: SetupStep[]) =>
  parse(steps.find(({ snippet }) => snippet?.language === 'yaml')!.snippet!.code);

/** A source, with a channel that hears it alone. */
async function addSource(name: string, protocol = name) {
  const source = await api('POST', '/sources', { name, kind: 'auto', labels: { via: name } });
  const hook = await startReceiver();
  const filter = { labels: [{ name: 'via', op: '=', value: name }] };
  await api('POST', '/channels', { name, kind: 'webhook', config: { url: hook.url }, filter });
  const setup = protocolSetups(tocsin.url, source.token).find(({ id }) => id === protocol)?.setup;
  return {
    hook,
    config: yamlIn(setup ?? alertmanager.setup(source)),
    types: () => hook.hits.map(({ json }) => json.type),
    requests: async () => (await api('GET', `/sources/${source.id}/requests`)).data as any[],
  };
}

/** `files` are written to its working folder as YAML. */
async function startPeer(program: string, args: string[], files: Record<string, unknown>) {
  const [cwd, address] = [scratchFolder(), `127.0.0.1:${await freePort()}`];
  for (const [name, value] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), stringify(value));
  const peer = runProcess(program, [`--web.listen-address=${address}`, ...args], {}, { cwd });
  onTestFinished(async () => void (await peer.stop('SIGKILL')));
  const url = `http://${address}`;
  await peer.until('its peer being ready', () =>
    fetch(`${url}/-/ready`).then(
      ({ ok }) => ok,
      () => false,
    ),
  );
  return { ...peer, url };
}

test('Alertmanager fires and resolves through its webhook, PagerDuty and Opsgenie receivers', async () => {
  const sources = [
    await addSource('webhook'),
    await addSource('pagerduty-events'),
    await addSource('opsgenie-api'),
  ];
  const receiver = Object.assign({}, ...sources.map(({ config }) => config.receivers[0]));
  receiver.opsgenie_configs[0].update_alerts = true;
  const peer = await startPeer(
    ALERTMANAGER,
    ['--config.file=config.yml', '--storage.path=data', '--cluster.listen-address='],
    {
      'config.yml': {
        // So that not even a snippet without its address could lead to the real services.
        global: { pagerduty_url: `${tocsin.url}/unused`, opsgenie_api_url: `${tocsin.url}/unused/` },
        route: { receiver: 'tocsin', group_by: ['alertname'], group_wait: '0s', group_interval: '1s' },
        receivers: [receiver],
      },
    },
  );
  const alert = {
    labels: { alertname: 'DiskFull', instance: 'db-1', severity: 'critical' },
    annotations: { summary: 'DiskFull: 99% of /var' },
    startsAt: new Date(),
  };
  const post = (more: object) =>
    fetch(`${peer.url}/api/v2/alerts`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify([{ ...alert, ...more }]),
    });
  const allTold = (type: string) =>
    peer.until(type, () => sources.every(({ types }) => types().includes(type)));

  await post({});
  await allTold('incident.opened');
  await post({ endsAt: new Date() });
  await allTold('incident.resolved');

  for (const { hook, types, requests } of sources) {
    expect(types()).toEqual(['incident.opened', 'incident.resolved']);
    expect(hook.hits[0].json.data).toMatchObject({
      title: expect.stringContaining('DiskFull'),
      severity: 'critical',
    });
    expect((await requests()).filter(({ outcome }) => outcome !== 'accepted')).toEqual([]);
  }
  expect((await sources[2].requests()).map(({ reason }) => reason)).toContain(
    'Updated description: incident #' + sources[2].hook.hits[0].json.data.incident.number + '.',
  );
  const metrics = await (await fetch(`${peer.url}/metrics`)).text();
  const failures = metrics.match(/^alertmanager_notification_requests_failed_total.*/gm);
  expect(failures?.filter((line) => !line.endsWith(' 0'))).toEqual([]);
});

test('Prometheus fires, resends and resolves, and what it leaves behind expires', async () => {
  const [source, exporter] = [await addSource('prometheus'), await startReceiver()];
  const expose = (first: number) => {
    const text = `disk_full{disk="mended"} ${first}\ndisk_full{disk="left"} 1\n`;
    exporter.reply = () => [200, text, { 'content-type': 'text/plain; version=0.0.4' }];
  };
  expose(1);
  // An alert then lives for eight seconds.
  const flags = ['--config.file=config.yml', '--storage.tsdb.path=data', '--rules.alert.resend-delay=2s'];
  const peer = await startPeer(PROMETHEUS, flags, {
    'config.yml': {
      ...source.config,
      global: { scrape_interval: '500ms', evaluation_interval: '500ms' },
      rule_files: ['rules.yml'],
      scrape_configs: [{ job_name: 'disks', static_configs: [{ targets: [`127.0.0.1:${exporter.port}`] }] }],
    },
    'rules.yml': {
      groups: [
        {
          name: 'disks',
          rules: [
            { alert: 'DiskFull', expr: 'disk_full > 0', annotations: { summary: '{{ $labels.disk }}' } },
          ],
        },
      ],
    },
  });

  await peer.until('a resend', async () =>
    (await source.requests()).some(({ outcome }) => outcome === 'repeated'),
  );
  expose(0);
  await peer.until('a resolve', () => source.types().includes('incident.resolved'));
  await peer.stop('SIGKILL');
  await expect.poll(() => source.hook.hits.length, { timeout: 60_000 }).toBe(4);

  const told = source.hook.hits.map(({ json: { type, data } }) => [
    type,
    data.title,
    data.incident.actorName,
  ]);
  expect(told.slice(0, 2).sort()).toEqual([
    ['incident.opened', 'left', undefined],
    ['incident.opened', 'mended', undefined],
  ]);
  expect(told.slice(2)).toEqual([
    ['incident.resolved', 'mended', 'prometheus'],
    ['incident.resolved', 'left', 'Tocsin (the alert expired)'],
  ]);
});

test('a connection queries Prometheus, finds its metrics, and charts the rule behind its alert', async () => {
  const [source, exporter] = [await addSource('queried', 'prometheus'), await startReceiver()];
  const odd = 'a "quoted\\ (shop)';
  const lines = [
    '# HELP queue_depth Jobs that wait.',
    '# TYPE queue_depth gauge',
    'queue_depth{service="checkout",queue="mail"} 70',
    'queue_depth{service="checkout",queue="sms"} 2',
    `queue_depth{service=${JSON.stringify(odd)},queue="mail"} NaN`,
    '# TYPE orders_total counter',
    'orders_total{service="checkout"} 5',
  ];
  exporter.reply = () => [200, `${lines.join('\n')}\n`, { 'content-type': 'text/plain; version=0.0.4' }];
  const peer = await startPeer(PROMETHEUS, ['--config.file=config.yml', '--storage.tsdb.path=data'], {
    'config.yml': {
      ...source.config,
      global: { scrape_interval: '500ms', evaluation_interval: '500ms' },
      rule_files: ['rules.yml'],
      scrape_configs: [{ job_name: 'shop', static_configs: [{ targets: [`127.0.0.1:${exporter.port}`] }] }],
    },
    'rules.yml': {
      groups: [
        {
          name: 'shop',
          rules: [{ alert: 'Backlog', expr: 'queue_depth > 50', labels: { team: 'payments' } }],
        },
      ],
    },
  });
  const charts = [{ title: 'All queues', expression: 'sum(queue_depth) + 0 * sum(orders_total{})' }];
  const { id } = await api('POST', '/connections', {
    name: 'Metrics',
    kind: 'prometheus',
    config: { url: peer.url, charts },
  });
  await peer.until('an alert', () => source.types().includes('incident.opened'));
  expect(await api('POST', `/connections/${id}/test`)).toMatchObject({
    success: true,
    summary: expect.stringContaining('scrapes: 1'),
  });

  // Ends a moment ahead, so that the last step falls after a scrape.
  const query = (body: object) =>
    api('POST', '/metrics/query', {
      to: new Date(Date.now() + 2000),
      lastSeconds: 60,
      stepSeconds: 1,
      ...body,
    });
  const latest = async (body: object) =>
    (await query(body)).data.map(({ points }: any) => points.at(-1).value);
  const scope = { service: 'checkout' };
  expect(await latest({ metric: 'queue_depth', scope })).toEqual([70, 2]);
  expect(await latest({ metric: 'queue_depth', scope: { service: odd } })).toEqual([null]);
  expect(await latest({ metric: 'queue_depth', scope, aggregation: 'sum' })).toEqual([72]);
  expect(await latest({ expression: 'max(queue_depth{queue="sms"}) * 2', scope })).toEqual([4]);
  await expect
    .poll(() => latest({ metric: 'orders_total', rate: true, aggregation: 'max', groupBy: ['service'] }), {
      timeout: 30_000,
    })
    .toEqual([0]);
  expect(await latest({ incidentId: source.hook.hits[0].json.data.incidentId })).toEqual([70, 72]);

  const paged = { metric: 'queue_depth', limit: 2, to: new Date(Date.now() + 2000) };
  const first = await query(paged);
  expect(await query({ ...paged, cursor: first.nextCursor })).toMatchObject({
    data: [{ labels: { queue: 'sms' } }],
    nextCursor: null,
  });
  expect((await fetch(first.data[0].url)).status).toBe(200);
  expect((await api('POST', '/metrics/names', { scope, search: 'queue' })).data).toMatchObject([
    { name: 'queue_depth', type: 'gauge', help: 'Jobs that wait.' },
  ]);
  expect((await query({ expression: 'rate(queue_depth)' })).providers[0].error).toMatch(
    /answered 400: .*expected type range vector/,
  );
});
