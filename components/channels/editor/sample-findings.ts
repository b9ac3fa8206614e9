/** Shows what the options for findings and snippets do. */
export const SAMPLE_FINDINGS = {
  title: 'Secret scan found 3 problems in billing-api',
  type: 'scan.finished',
  severity: 'warning',
  labels: { repository: 'billing-api', env: 'production' },
  reportUrl: 'https://scanner.example.com/reports/412',
  findings: [
    {
      title: 'Database password',
      severity: 'critical',
      location: 'config/prod.env:4',
      snippet: 'DB_PASSWORD=example',
    },
    { title: 'Private key', severity: 'warning', location: 'test/fixtures/server.key:1' },
    {
      title: 'Token in a comment',
      severity: 'info',
      location: 'src/client.ts:88',
      snippet: '// token: example',
    },
  ],
};
