import type { Garden } from './plant';

/** Each kind asks a service that refuses, and quotes its credentials. */
export async function plantConnections({ api, must, markers, echo: { url } }: Garden) {
  const secret = () => markers.make('a connection’s secret');
  const configs = {
    prometheus: { url, token: secret() },
    loki: { url, username: 'reader', password: secret() },
    github: { url, repository: 'acme/operations', token: secret() },
    jira: { url, email: 'robot@example.com', project: 'OPS', token: secret() },
  };
  for (const [kind, config] of Object.entries(configs)) {
    const { id } = await must('POST', '/connections', { name: kind, kind, config });
    const { json } = await api('POST', `/connections/${id}/test`);
    if (!json.error.includes('••••')) throw new Error(`No secret came back from ${kind}: ${json.error}`);
  }
  const scope = { service: 'checkout' };
  const { events } = await must('POST', '/events', {
    title: 'For a ticket',
    status: 'firing',
    labels: scope,
  });
  for (const provider of ['github', 'jira'])
    await api('POST', `/incidents/${events[0].incidentId}/tickets`, { provider });
  for (const path of ['/logs/query', '/tickets/query', '/metrics/names']) await api('POST', path, { scope });
}
