import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { GitHubStandIn } from '../support/stand-ins/github';
import { PrometheusStandIn } from '../support/stand-ins/prometheus';
import { expect, firing, row, test, toast } from './fixtures';

test('an incident shows what its connections know, and one that hangs holds nothing up', async ({
  signedIn: page,
  api,
}) => {
  const [prometheus, github] = [await new PrometheusStandIn().start(), await new GitHubStandIn().start()];
  const silent = createServer().listen(0, '127.0.0.1');
  await once(silent, 'listening');
  try {
    prometheus.series = [{ metric: { __name__: 'up' }, valueAt: () => 1 }];
    await api('POST', '/connections', { name: 'Issues', kind: 'github', config: github.config });
    const url = `http://127.0.0.1:${(silent.address() as AddressInfo).port}`;
    await api('POST', '/connections', { name: 'Loki', kind: 'loki', config: { url }, timeoutSeconds: 25 });

    await page.goto('/connections');
    await page.getByRole('button', { name: 'Add connection' }).click();
    await page.getByRole('button', { name: /^Prometheus/ }).click();
    await page.getByRole('button', { name: 'Test' }).click();
    await expect(page.getByRole('dialog').getByText('Required')).toBeVisible();
    await page.getByLabel('URL', { exact: true }).fill(prometheus.url);
    await page.getByRole('button', { name: 'Test' }).click();
    await expect(page.getByText('The connection works')).toBeVisible();
    await page.getByRole('button', { name: 'Save connection' }).click();
    await expect(row(page, prometheus.url)).toContainText('Metrics');

    const labels = { service: 'checkout' };
    await api('POST', '/events', [
      { title: 'Shipped 1.2', type: 'deploy.succeeded', labels },
      firing('Slow', { labels }),
    ]);
    await page.goto('/incidents/1');
    const part = (name: string) => page.getByRole('region', { name, exact: true });
    await expect(part('Metrics').getByRole('img', { name: /last 1/ })).toBeVisible();
    await expect(part('Deployments')).toContainText('Shipped 1.2');
    await page.getByRole('button', { name: /^Acknowledge/ }).click();
    await expect(page.getByText(/^Acknowledged by/).first()).toBeVisible();
    await expect(part('Logs').getByRole('status', { name: 'Loading' })).toBeVisible();
    silent.close().closeAllConnections();
    await expect(part('Logs')).toContainText('Loki gave no results');

    await page.getByRole('button', { name: 'Create ticket' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Create ticket' }).click();
    await expect(toast(page, 'Created acme/operations#1')).toBeVisible();
    await expect(part('Tickets').getByRole('link', { name: 'Slow' })).toHaveAttribute(
      'href',
      github.issues[0].html_url,
    );

    await page.getByRole('link', { name: 'Explore deployments' }).click();
    await expect(page.getByRole('list', { name: 'Deployments' })).toContainText('Shipped 1.2');
  } finally {
    silent.close().closeAllConnections();
    await Promise.all([prometheus.close(), github.close()]);
  }
});
