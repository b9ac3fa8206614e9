import { startMailServer } from '../support/mail-server';
import { expect, expectAccessible, firing, PHONE, test } from './fixtures';

test.use({ viewport: PHONE });

test('a paged person acknowledges from the link, on a phone and without signing in', async ({
  page,
  api,
  browser,
}, testInfo) => {
  test.slow();
  const server = await startMailServer();
  try {
    const config = { ...server.account, from: 'alerts@example.com' };
    await api('POST', '/channels', { name: 'Mail', kind: 'email', filter: null, config });
    const people = [];
    for (const name of ['Primary', 'Backup']) {
      const contactMethods = [{ kind: 'email', address: `${name}@example.com` }];
      people.push(await api('POST', '/recipients', { name, contactMethods }));
    }
    const targets = people.map(({ id }) => ({ type: 'recipient', id }));
    const policy = await api('POST', '/escalation-policies', {
      name: 'On call',
      steps: [{ targets, waitSeconds: 3600 }],
    });
    const title = 'Disk on db-1 is 98% full';
    await api(
      'POST',
      '/events',
      firing(title, { severity: 'critical', body: 'At this rate <b>/var</b> is full in 40 minutes.' }),
    );
    await expect.poll(() => server.received.length).toBe(2);
    const [primary, backup] = ['primary', 'backup'].map((name) => {
      const { mail } = server.received.find(({ recipients }) => recipients[0].startsWith(name));
      return /Acknowledge: (\S+)/.exec(mail.text)[1];
    });
    const incident = async () => (await api('GET', '/incidents')).data[0];
    const heading = page.getByRole('heading', { level: 1 });

    const response = await page.goto(primary);
    expect(response.headers()['cache-control']).toContain('no-store');
    await expect(page.locator('meta[name=robots]')).toHaveAttribute('content', /noindex/);
    await expect(page.locator('meta[name=referrer]')).toHaveAttribute('content', 'no-referrer');
    await expect(page.getByRole('heading', { name: title })).toBeVisible();
    await expect(page.getByText('<b>/var</b>')).toBeVisible();
    await expectAccessible(page);
    await page.screenshot({ path: testInfo.outputPath('open.png') });
    expect(await incident()).toMatchObject({ status: 'open' });

    // A mail program's own browser may run no scripts.
    const reader = await browser.newPage({ viewport: PHONE, javaScriptEnabled: false });
    await reader.goto(primary);
    const button = reader.getByRole('button', { name: 'Acknowledge' });
    const { y, height } = await button.boundingBox();
    expect(height).toBeGreaterThanOrEqual(48);
    expect(y + height).toBeLessThan(PHONE.height);
    const posted = reader.waitForRequest((request) => request.method() === 'POST');
    await button.click();
    expect((await (await posted).allHeaders()).referer).toBeUndefined();
    await expect(reader.getByText('You have acknowledged incident #1')).toBeVisible();
    await reader.screenshot({ path: testInfo.outputPath('acknowledged.png') });
    await reader.close();
    expect(await incident()).toMatchObject({ status: 'acknowledged', acknowledgedBy: 'Primary (link)' });

    const other = await page.context().newPage();
    await other.goto(backup);
    await expect(other.getByText('was already acknowledged by Primary (link)')).toBeVisible();
    await expect(other.getByRole('button')).toHaveCount(0);
    await other.close();

    // This page still shows the button that it was loaded with.
    await api('POST', '/events', { status: 'resolved', dedupKey: title });
    await page.getByRole('button', { name: 'Acknowledge' }).click();
    await expect(heading).toHaveText('Already ended');
    await expectAccessible(page);
    expect(await incident()).toMatchObject({ status: 'resolved' });

    await api('DELETE', `/escalation-policies/${policy.id}`);
    await api('DELETE', `/recipients/${people[1].id}`);
    await page.goto(backup);
    await expect(heading).toHaveText('This link is no longer valid');
    await page.goto(primary.slice(0, -1));
    await expect(heading).toHaveText('This link does not work');
    await expect(page.getByText(title)).toHaveCount(0);
    await expectAccessible(page);
  } finally {
    await server.close();
  }
});
