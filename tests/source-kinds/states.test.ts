import { expect, it } from 'vitest';
import * as monitoring from './fixtures/monitoring';
import * as services from './fixtures/services';
import { eventOf, read } from './read';

const { alarm, alertmanager, datadog, grafana, sns, uptimeKuma, zabbix } = monitoring;
const { github } = services;

const zabbixUpdate = (action) => zabbix({ event_update_status: '1', event_update_action: action });

it.each([
  [
    'Grafana legacy',
    monitoring.grafanaLegacy,
    { alerting: 'firing', no_data: 'firing', ok: 'resolved', paused: 'ignored' },
  ],
  [
    'PagerDuty',
    (word) => services.pagerduty(`incident.${word}`),
    {
      triggered: 'firing',
      reopened: 'firing',
      acknowledged: 'acknowledged',
      resolved: 'resolved',
      annotated: 'ignored',
    },
  ],
  [
    'PagerDuty v2',
    (word) => services.pagerdutyV2(`incident.${word}`),
    { trigger: 'firing', resolve: 'resolved', assign: 'ignored' },
  ],
  [
    'Opsgenie',
    services.opsgenie,
    {
      Create: 'firing',
      Acknowledge: 'acknowledged',
      UnAcknowledge: 'firing',
      Close: 'resolved',
      Delete: 'resolved',
      AddNote: 'ignored',
    },
  ],
  [
    'Datadog',
    datadog,
    {
      Triggered: 'firing',
      'Re-Triggered': 'firing',
      Warn: 'firing',
      'No data': 'firing',
      Recovered: 'resolved',
    },
  ],
  [
    'New Relic',
    (words) => monitoring.newRelic(...words.split(' ')),
    {
      CREATED: 'firing',
      ACTIVATED: 'firing',
      'ACTIVATED USER_ACTION': 'acknowledged',
      'CLOSED USER_ACTION': 'resolved',
      MERGED: 'ignored',
    },
  ],
  [
    'New Relic legacy',
    monitoring.newRelicLegacy,
    { open: 'firing', acknowledged: 'acknowledged', closed: 'resolved' },
  ],
  ['Zabbix', (event_value) => zabbix({ event_value }), { 1: 'firing', 0: 'resolved', RESOLVED: 'resolved' }],
  [
    'Zabbix updates',
    zabbixUpdate,
    {
      'acknowledged and commented': 'acknowledged',
      unacknowledged: 'firing',
      'changed severity from Warning to High': 'firing',
      commented: 'ignored',
    },
  ],
  [
    'Uptime Kuma',
    (status) => uptimeKuma(Number(status)),
    { 0: 'firing', 1: 'resolved', 2: 'ignored', 3: 'ignored' },
  ],
  [
    'Sentry issues',
    services.sentryIssue,
    { created: 'firing', unresolved: 'firing', resolved: 'resolved', assigned: 'ignored' },
  ],
  ['Sentry metrics', services.sentryMetric, { warning: 'firing', critical: 'firing', resolved: 'resolved' }],
  [
    'GitHub',
    (conclusion) => github({ conclusion }),
    { failure: 'firing', timed_out: 'firing', success: 'resolved', cancelled: 'ignored' },
  ],
  [
    'CloudWatch',
    (state) => sns(alarm(state)),
    { ALARM: 'firing', OK: 'resolved', INSUFFICIENT_DATA: 'ignored' },
  ],
])('%s: each state has its meaning, under one key', (_, bodyFor, meanings) => {
  const readings = Object.keys(meanings).map((state) => read(bodyFor(state)));
  expect(readings.map(({ outcome, events }) => events?.[0].status ?? outcome)).toEqual(
    Object.values(meanings),
  );
  expect(new Set(readings.flatMap(({ events = [] }) => events.map(({ dedupKey }) => dedupKey))).size).toBe(1);
});

it.each([
  [monitoring.grafanaLegacy(), 'Queue depth', 'critical', 'https://grafana.example.com/d/queues'],
  [services.pagerduty(), 'Payments are failing', 'warning', 'https://shop.pagerduty.com/incidents/Q1'],
  [services.opsgenie(), 'Backup missed', 'critical', undefined],
  [
    monitoring.newRelic(),
    'Error rate over 5%',
    'warning',
    'https://one.newrelic.com/accounts/1/issues/issue-41',
  ],
  [
    monitoring.newRelicLegacy(),
    'Apdex low',
    'critical',
    'https://alerts.newrelic.com/accounts/1/incidents/902',
  ],
  [
    zabbix(),
    'High load on app-3',
    'critical',
    'https://example.com/zabbix/tr_events.php?triggerid=55&eventid=7001',
  ],
  [services.sentryIssue(), 'TypeError: no cart', 'critical', undefined],
  [
    services.sentryMetric('warning'),
    'Slow pages',
    'warning',
    'https://sentry.io/organizations/acme/alerts/9/',
  ],
  [github(), 'CI failed on main in acme/shop', 'warning', 'https://github.com/acme/shop/actions/runs/1'],
  [
    sns(),
    'Orders 5xx',
    'critical',
    'https://console.aws.amazon.com/cloudwatch/home?region=eu-north-1#alarmsV2:alarm/Orders%205xx',
  ],
  [services.slackAttachment(), 'Disk full', 'warning', 'https://example.com/disk'],
  [services.slackAttachment('#2eb886'), 'Disk full', 'info', 'https://example.com/disk'],
  [services.tocsin(), 'Disk full', 'critical', undefined],
])('reads the title, severity and link of sample %#', (body, title, severity, url) => {
  const event = eventOf(body);
  expect([event.title, event.severity, event.url]).toEqual([title, severity, url]);
});

it('goes by the subject’s own state when the event’s type is missing', () => {
  const { data } = services.pagerduty().event;
  expect(eventOf({ event: { data: { ...data, status: 'resolved' } } }, { kind: 'pagerduty' }).status).toBe(
    'resolved',
  );
  expect(eventOf({ data: { issue: { id: 1, status: 'unresolved' } } }, { kind: 'sentry' }).status).toBe(
    'firing',
  );
});

it('keeps a body that has lost its subject as not understood', () => {
  const { alerts: _, ...withoutAlerts } = grafana();
  for (const body of [
    withoutAlerts,
    { ...github(), workflow_run: null },
    { ...services.sentryIssue(), data: null },
  ]) {
    expect(read(body).outcome).toBe('not-understood');
  }
});

it('ignores pings and events of other types', () => {
  const readings = [
    read({ event: { event_type: 'pagey.ping', data: { type: 'ping' } } }),
    read({ zen: 'Keep it simple.', hook_id: 1 }),
    read({ ...github(), action: 'requested' }),
    read(github(), { headers: { 'X-GitHub-Event': 'deployment_status' } }),
    read({ action: 'created', installation: { uuid: 'i' }, data: { comment: 'Hello' } }),
    read({ ...sns(), Type: 'UnsubscribeConfirmation' }),
    read(alertmanager([])),
  ];
  expect(readings.map(({ outcome }) => outcome)).toEqual(readings.map(() => 'ignored'));
});

it('makes a notice of a test that no resolve will follow', () => {
  const events = [
    grafana({ labels: { alertname: 'TestAlert', instance: 'Grafana' } }),
    { ...monitoring.grafanaLegacy(), ruleName: 'Test notification' },
    { ...monitoring.newRelicLegacy(), incident_id: 0 },
    zabbix({ event_id: '{EVENT.ID}' }),
    { heartbeat: null, monitor: null, msg: 'Tocsin Testing' },
  ].map((body) => eventOf(body));
  for (const { type, status } of events)
    expect([type, status]).toEqual([expect.stringMatching(/\.test$/), undefined]);
});
