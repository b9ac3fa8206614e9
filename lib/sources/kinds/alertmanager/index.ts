import { at, has, marks } from '../lenient';
import type { SourceKind } from '../types';
import { SHARED_SECRET } from '../verify';
import { readGroup } from './group';

export function isGroup(body: unknown): boolean {
  const count = marks(body, 'groupKey', 'receiver', 'commonLabels', 'externalURL');
  if (!has(body, 'alerts')) return count >= 2;
  return (
    count >= 1 ||
    has(body, 'alerts.0.labels') ||
    marks(at(body, 'alerts.0'), 'annotations', 'fingerprint', 'startsAt') >= 2
  );
}

function receiver(url: string): string {
  return `route:
  receiver: tocsin
  group_by: [alertname]
receivers:
  - name: tocsin
    webhook_configs:
      - url: ${JSON.stringify(url)}
        send_resolved: true`;
}

export const alertmanager: SourceKind = {
  id: 'alertmanager',
  name: 'Alertmanager',
  summary: 'Prometheus alerts. Each group is one incident.',
  ...SHARED_SECRET,
  detect: ({ body }) => isGroup(body),
  parse: ({ body }) => readGroup(body, 'alertmanager.alert'),
  setup: ({ url }) => [
    {
      text: 'Add this receiver to alertmanager.yml and route to it. Leave max_alerts unset, or some alerts may never resolve.',
      snippet: { language: 'yaml', code: receiver(url) },
    },
    {
      text: 'Reload Alertmanager and send a test alert. It resolves by itself after about five minutes.',
      snippet: {
        language: 'shell',
        code: 'amtool --alertmanager.url=http://localhost:9093 alert add TocsinTest severity=info',
      },
    },
  ],
};
