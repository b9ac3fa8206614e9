import type { z } from 'zod';
import { objectListField, settingsObject, textField, urlField } from '@/lib/channels/kinds/settings';
import { baseUrlFault, GATEWAY_FIELDS, inferAuth } from '../shared-settings';

const chart = settingsObject({
  title: textField({ label: 'Title', placeholder: 'Errors per second', maxLength: 100 }),
  expression: textField({
    label: 'PromQL',
    placeholder: 'sum(rate(http_requests_total{code=~"5.."}[5m]))',
    multiline: true,
    maxLength: 5000,
  }),
});

export const settings = settingsObject(
  {
    url: urlField({
      label: 'URL',
      placeholder: 'https://prometheus.example.com',
      help: 'Without /api/v1.',
      secret: false,
      fault: baseUrlFault,
    }),
    ...GATEWAY_FIELDS,
    charts: objectListField(chart, {
      label: 'Charts on incidents',
      help: 'Drawn beside the alert’s own expression, each narrowed to the incident’s service.',
      itemLabel: 'chart',
      optional: true,
      max: 6,
    }),
    linkUrl: urlField({
      label: 'URL for links',
      help: 'Where browsers reach Prometheus, if that is another address.',
      secret: false,
      decidesHost: false,
      fault: baseUrlFault,
      optional: true,
      advanced: true,
    }),
  },
  inferAuth,
);

export type PrometheusConfig = z.output<typeof settings>;
