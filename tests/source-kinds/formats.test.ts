import vm from 'node:vm';
import { describe, expect, it } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { findSourceKind } from '@/lib/sources/kinds/registry';
import * as monitoring from './fixtures/monitoring';
import * as services from './fixtures/services';
import { eventOf, eventsOf, factsOf, read } from './read';

const { alarm, alertmanager, datadog, grafana, promAlert, sns, uptimeKuma, zabbix } = monitoring;
const { finding, github, kingfisher } = services;

function snippetOf(kind, language) {
  const steps = findSourceKind(kind)!.setup({ url: 'https://tocsin.example.com/in/TOKEN', token: 'TOKEN' });
  return steps.find(({ snippet }) => snippet?.language === language)!.snippet!.code;
}

describe('Alertmanager and Grafana', () => {
  it('keep each alert’s state in one group, the worst first and resolves last', () => {
    const events = eventsOf(
      alertmanager([promAlert('a', 'resolved'), promAlert('b', 'firing', 'odd'), promAlert('c')]),
    );
    expect(events.map(({ dedupKey, status, severity }) => [dedupKey, status, severity])).toEqual([
      ['print-c', 'firing', 'critical'],
      ['print-b', 'firing', 'warning'],
      ['print-a', 'resolved', 'critical'],
    ]);
    expect(new Set(events.map(({ groupKey }) => groupKey))).toEqual(new Set([alertmanager().groupKey]));
    expect(factsOf(events[0])).toEqual({
      Started: '2027-03-09 09:00:00 UTC',
      Runbook: 'https://wiki.example.com/disk',
      owner: 'storage',
    });
  });

  it('work out a missing fingerprint as Prometheus does', () => {
    const fnv = (bytes) =>
      bytes.reduce(
        (hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 1099511628211n),
        14695981039346656037n,
      );
    const expected = fnv(
      ['alertname', 'Größe', 'job', 'node'].flatMap((part) => [...Buffer.from(part), 255]),
    );
    expect(eventOf(alertmanager([{ labels: { job: 'node', alertname: 'Größe' } }])).dedupKey).toBe(
      expected.toString(16).padStart(16, '0'),
    );
  });

  it('tell of alerts that were cut or cannot be read, and refuse too many', () => {
    const reading = read({ ...alertmanager([{}, promAlert()]), truncatedAlerts: 3 });
    expect(reading.note).toMatch(/^1 of 2 alerts could not be read/);
    expect(factsOf(reading.events[0])['Left out by the sender']).toBe('3 alerts');
    expect(read(alertmanager(Array(10_001).fill({}))).reason).toMatch(/may hold 10,000 alerts/);
  });

  it('complete Grafana’s links, and name the rule that has no data', () => {
    const event = eventOf(grafana({ labels: { alertname: 'DatasourceNoData', rulename: 'Disk' } }));
    expect(event).toMatchObject({ title: 'No data: Disk', url: 'https://example.com/grafana/?orgId=1' });
    expect(factsOf(event)).toMatchObject({
      Values: 'A = 97.5',
      Silence: 'https://example.com/grafana/alerting/silence/new',
    });
  });
});

describe('Datadog', () => {
  it('reads the default body, and its own template under the same key', () => {
    const plain = eventOf(datadog());
    expect(plain).toMatchObject({
      title: 'Slow checkout on env:prod,host:api-2',
      body: 'See the runbook (https://wiki.example.com/slow).',
      severity: 'critical',
      labels: { env: 'prod', host: 'api-2', priority: 'P2' },
    });
    const variables = {
      EVENT_TITLE: 'Slow checkout',
      ALERT_ID: '881',
      ALERT_SCOPE: 'env:prod, host:api-2',
      ALERT_TRANSITION: 'Recovered',
      ALERT_PRIORITY: '',
    };
    const filled = snippetOf('datadog', 'json').replace(
      /\$(\w+)/g,
      (unfilled, name) => variables[name] ?? unfilled,
    );
    const recovery = eventOf(JSON.parse(filled));
    expect(recovery).toMatchObject({ status: 'resolved', dedupKey: plain.dedupKey });
    expect(JSON.stringify(recovery)).not.toContain('$');
  });

  it('keeps scopes and tests apart, and a warning below critical', () => {
    const bodies = [
      datadog(),
      datadog('Triggered', 'host:api-3'),
      { ...datadog(), title: `[TEST] ${datadog().title}` },
    ];
    expect(new Set(bodies.map((body) => eventOf(body).dedupKey)).size).toBe(3);
    expect(eventOf(datadog('Warn')).severity).toBe('warning');
    expect(eventOf({ ...datadog(), title: 'Deployed', body: 'v2' })).not.toHaveProperty('status');
  });
});

describe('Zabbix', () => {
  function runMediaType(status) {
    const [{ script, parameters }] = parseYaml(snippetOf('zabbix', 'yaml')).zabbix_export.media_types;
    const macros = {
      '{EVENT.ID}': '12',
      '{EVENT.NAME}': 'Link down',
      '{EVENT.VALUE}': '1',
      '{EVENT.NSEVERITY}': '3',
    };
    const value = JSON.stringify(
      Object.fromEntries(parameters.map(({ name, value }) => [name, macros[value] ?? value])),
    );
    const posts: string[][] = [];
    class HttpRequest {
      addHeader() {}
      post = (...post) => void posts.push(post);
      getStatus = () => status;
    }
    vm.runInNewContext(`(function () {${script}})()`, { value, HttpRequest });
    return posts[0]!;
  }

  it('reads what its media type sends, which throws so that a failure is retried', () => {
    const [url, body] = runMediaType(202);
    expect(url).toBe('https://tocsin.example.com/in/TOKEN');
    expect(body).not.toContain('TOKEN');
    expect(eventOf(JSON.parse(body))).toMatchObject({
      title: 'Link down',
      status: 'firing',
      severity: 'warning',
      dedupKey: 'zabbix/12',
      body: undefined,
    });
    expect(() => runMediaType(503)).toThrow('Tocsin answered 503');
  });

  it('reads tags, discovery and other media types', () => {
    expect(eventOf(zabbix()).labels).toEqual({ scope: 'cpu,capacity', linux: 'true', host: 'app-3' });
    expect(eventOf(zabbix({ event_source: '1' })).status).toBeUndefined();
    const other = {
      hostname: 'app-3',
      trigger: 'High load',
      status: 'OK',
      severity: 'Disaster',
      link: 'https://example.com/tr_events.php?triggerid=55&eventid=7001',
    };
    expect(eventOf(other)).toMatchObject({
      status: 'resolved',
      severity: 'critical',
      dedupKey: 'zabbix/7001',
    });
  });
});

it('reads Uptime Kuma’s target, its query parameters and its expiry warnings', () => {
  const { heartbeat, monitor, msg } = uptimeKuma();
  const event = eventOf({ msg, heartbeat: JSON.stringify(heartbeat), monitor: JSON.stringify(monitor) });
  expect(event).toMatchObject({
    status: 'firing',
    severity: 'critical',
    labels: { team: 'web', monitor: 'Shop' },
  });
  expect(factsOf(event).Target).toBe('https://shop.example.com/health');
  const port = { ...monitor, type: 'port', url: 'https://', hostname: 'db', port: 5432 };
  expect(factsOf(eventOf({ heartbeat, monitor: port })).Target).toBe('db:5432');
  expect(
    eventOf({ heartbeat: null, monitor: null, msg: '[Shop] certificate will expire in 7 days' }).severity,
  ).toBe('warning');
});

it('gives a Sentry issue one key, however it is reported', () => {
  const events = [services.sentryIssue('resolved'), services.sentryAlert(), services.sentryPlugin()].map(
    (body) => eventOf(body),
  );
  for (const event of events)
    expect(event).toMatchObject({
      dedupKey: 'sentry/5150',
      title: 'TypeError: no cart',
      labels: { project: 'shop' },
    });
  expect(events[1]!.labels.environment).toBe('prod');
});

it('orders GitHub’s runs, and keeps branches and forks apart', () => {
  const [first, retry, next] = [{}, { run_attempt: 2 }, { run_number: 41 }].map(
    (run) => eventOf(github(run)).order,
  );
  expect(first < retry && retry < next).toBe(true);
  const runs = [
    {},
    { head_branch: 'next' },
    { workflow_id: 4 },
    { head_repository: { full_name: 'other/shop' } },
  ];
  expect(new Set(runs.map((run) => eventOf(github(run)).dedupKey)).size).toBe(4);
});

describe('SNS', () => {
  it('gives an alarm one key, raw or wrapped, with or without its ARN', () => {
    const bodies = [sns(), alarm(), sns({ ...alarm(), AlarmArn: undefined })];
    expect(new Set(bodies.map((body) => eventOf(body).dedupKey)).size).toBe(1);
  });

  it('makes a notice of any other message', () => {
    expect(eventOf(sns('Backup done\nTook 4 min'))).toMatchObject({
      title: 'Backup done',
      body: 'Took 4 min',
    });
    expect(eventOf(sns({ state: 'done' })).title).toBe('Message on alarms');
  });

  it('offers only a confirmation link on an SNS host', () => {
    const body = monitoring.snsConfirmation();
    expect(read(body)).toMatchObject({
      outcome: 'confirmation',
      url: body.SubscribeURL,
      topicArn: monitoring.TOPIC,
    });
    for (const change of [
      ['amazonaws.com', 'example.com'],
      ['https', 'http'],
      ['ConfirmSubscription', 'Unsubscribe'],
    ]) {
      expect(read({ ...body, SubscribeURL: body.SubscribeURL.replace(...change) }).outcome).toBe(
        'not-understood',
      );
    }
  });
});

describe('Kingfisher', () => {
  it('lists a scan’s findings, the worst first', () => {
    expect(eventOf(kingfisher())).toMatchObject({
      title: '2 secrets found in https://git.example.com/shop.git, 1 active',
      severity: 'critical',
      reportUrl: 'https://ci.example.com/report',
      findings: [
        { title: 'GitHub token', severity: 'critical', location: 'deploy.sh:7', snippet: undefined },
        { severity: 'info' },
      ],
    });
  });

  it('repeats only for the same findings', () => {
    const keyFor = (...prints) =>
      eventOf(kingfisher(prints.map((print) => finding(print, 'Not Attempted')))).dedupKey;
    expect(keyFor('1', '2')).toBe(keyFor('2', '1'));
    expect(keyFor('1', '2')).not.toBe(keyFor('1', '3'));
  });

  it('tells a large scan from a clean one', () => {
    expect(eventOf(kingfisher([], { total: 300 }))).toMatchObject({
      status: 'firing',
      severity: 'warning',
      findingCount: 300,
    });
    expect(eventOf(kingfisher([])).type).toBe('kingfisher.clean');
    expect(read(kingfisher([], { total: null })).outcome).toBe('not-understood');
  });
});

it('turns Slack’s blocks and markup into text', () => {
  expect(eventOf(services.slackBlocks())).toMatchObject({
    title: 'Deploy finished',
    body: '@here see run 9 (https://ci.example.com/9) & @ops\nTook 4 min\nby the pipeline\nAll green',
    url: 'https://ci.example.com/9',
  });
  expect(eventOf({ text: '*Backup done*\nTook 4 min' })).toMatchObject({
    title: 'Backup done',
    body: 'Took 4 min',
  });
  expect(factsOf(eventOf(services.slackAttachment()))).toEqual({ Host: 'db-1' });
});

it('names the field that is wrong in Tocsin’s own event', () => {
  expect(read([services.tocsin(), { title: 'A', severity: 'loud' }]).reason).toMatch(
    /^1\.severity: Must be one of/,
  );
});
