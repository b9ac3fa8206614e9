import { curlStep } from '../kinds/setup';
import type { SetupStep } from '../kinds/types';
import { type Protocol, PROTOCOL_NAMES } from './names';

export interface ProtocolSetup {
  id: Protocol;
  name: string;
  summary: string;
  setup: SetupStep[];
}

function yamlStep(text: string, ...lines: string[]): SetupStep {
  return { text, snippet: { language: 'yaml', code: lines.join('\n') } };
}

function receiverStep(kind: string, ...settings: string[]): SetupStep {
  const indented = settings.map((line, index) => `      ${index === 0 ? '-' : ' '} ${line}`);
  return yamlStep(
    'In Alertmanager, for example:',
    'receivers:',
    '  - name: tocsin',
    `    ${kind}:`,
    ...indented,
  );
}

function pagerDutySteps(publicUrl: string, token: string): SetupStep[] {
  const url = `${publicUrl}/v2/enqueue`;
  return [
    {
      text: 'In the sender’s PagerDuty settings, replace the events URL and the integration key.',
      snippet: { language: 'text', code: `URL: ${url}\nKey: ${token}` },
    },
    receiverStep(
      'pagerduty_configs',
      `url: "${url}"`,
      `routing_key: "${token}"`,
      `severity: '{{ or .CommonLabels.severity "error" }}'`,
    ),
    curlStep('Or trigger an alert by hand.', url, {
      routing_key: token,
      event_action: 'trigger',
      dedup_key: 'disk/db-1',
      payload: { summary: 'Disk almost full on db-1', source: 'db-1', severity: 'critical' },
    }),
  ];
}

function opsgenieSteps(publicUrl: string, token: string): SetupStep[] {
  return [
    {
      text: 'In the sender’s Opsgenie settings, replace the API URL and the API key. Some senders want the URL to end in /v2/alerts.',
      snippet: { language: 'text', code: `URL: ${publicUrl}/\nKey: ${token}` },
    },
    receiverStep('opsgenie_configs', `api_url: "${publicUrl}/"`, `api_key: "${token}"`),
  ];
}

function prometheusSteps(publicUrl: string, token: string): SetupStep[] {
  const { protocol, host, pathname } = new URL(publicUrl);
  return [
    yamlStep(
      'Add this to prometheus.yml and reload Prometheus. It can stand beside an Alertmanager.',
      'alerting:',
      '  alertmanagers:',
      `    - scheme: ${protocol.slice(0, -1)}`,
      ...(pathname === '/' ? [] : [`      path_prefix: "${pathname}"`]),
      '      authorization:',
      `        credentials: "${token}"`,
      '      static_configs:',
      `        - targets: ["${host}"]`,
    ),
    { text: 'Each alert opens an incident of its own. To join related ones, add a grouping rule.' },
  ];
}

/** How to point each protocol's clients at the source with this token. */
export function protocolSetups(publicUrl: string, token: string): ProtocolSetup[] {
  const entry = (id: Protocol, summary: string, steps: typeof prometheusSteps): ProtocolSetup => ({
    id,
    name: PROTOCOL_NAMES[id],
    summary,
    setup: steps(publicUrl, token),
  });
  return [
    entry('pagerduty-events', 'For any tool that can page through PagerDuty.', pagerDutySteps),
    entry('opsgenie-api', 'For any tool that can create Opsgenie alerts.', opsgenieSteps),
    entry('prometheus', 'Straight from Prometheus, with no Alertmanager between.', prometheusSteps),
  ];
}
