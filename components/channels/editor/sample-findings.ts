import type { EventInput } from '@/lib/events/schema';

const FINDINGS = [
  ['Database password', 'critical', 'config/prod.env:4', 'DB_PASSWORD=example'],
  ['Private key', 'warning', 'test/fixtures/server.key:1', null],
  ['Token in a comment', 'info', 'src/client.ts:88', '// token: example'],
] as const;

/** Shows what the options for findings and snippets do. */
export const SAMPLE_FINDINGS: EventInput = {
  title: 'Secret scan found 3 problems in billing-api',
  type: 'scan.finished',
  severity: 'warning',
  labels: { repository: 'billing-api', environment: 'production' },
  reportUrl: 'https://scanner.example.com/reports/412',
  findings: FINDINGS.map(([title, severity, location, snippet]) => ({
    title,
    severity,
    location,
    snippet,
    url: null,
  })),
};
