import type { Severity } from '@/lib/events/severity';

export interface SampleAlert {
  name: string;
  summary: string;
  description: string;
  severity: Severity;
  service: string;
  instance: string;
}

export const ALERTS = {
  errors: {
    name: 'HighErrorRate',
    summary: 'Checkout error rate is above 5 %',
    description: '7.4 % of requests to /checkout failed in the last 5 minutes.',
    severity: 'critical',
    service: 'checkout',
    instance: 'web-1',
  },
  disk: {
    name: 'DiskAlmostFull',
    summary: 'Disk is 93 % full on db-1',
    description: '/var/lib/postgresql will be full in about 4 hours.',
    severity: 'critical',
    service: 'database',
    instance: 'db-1',
  },
  queue: {
    name: 'QueueBacklog',
    summary: 'The email queue is over 1,000 jobs',
    description: 'The oldest job has waited 12 minutes.',
    severity: 'warning',
    service: 'mailer',
    instance: 'jobs-1',
  },
  lag: {
    name: 'ReplicationLag',
    summary: 'The replica is 90 s behind',
    description: 'db-2 has been falling behind for 10 minutes.',
    severity: 'warning',
    service: 'database',
    instance: 'db-2',
  },
  restarts: {
    name: 'PodRestarting',
    summary: 'Search pods are restarting',
    description: 'Restarted 4 times in 15 minutes.',
    severity: 'warning',
    service: 'search',
    instance: 'search-1',
  },
  live: {
    name: 'PaymentsTimingOut',
    summary: 'Payments are timing out',
    description: 'The payment gateway has not answered for 2 minutes.',
    severity: 'critical',
    service: 'checkout',
    instance: 'web-2',
  },
} satisfies Record<string, SampleAlert>;

/** As Alertmanager's webhook would send it, marked as a sample. */
export function webhookBody(alert: SampleAlert, status: 'firing' | 'resolved', startsAt: Date): string {
  const { name: alertname, summary, description, ...labels } = alert;
  const alerts = [
    {
      status,
      labels: { alertname, ...labels, sample: 'true' },
      annotations: { summary: `[Sample] ${summary}`, description },
      startsAt,
      fingerprint: `${alertname}-${labels.instance}`,
    },
  ];
  return JSON.stringify({ version: '4', receiver: 'tocsin', status, alerts });
}
