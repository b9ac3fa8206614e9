import { startThrowawayPostgres } from '@/bin/postgres/throwaway';
import { createAppDatabase } from '../support/app-database';
import { button, field } from './channel-fixtures';
import { expect, row, test } from './fixtures';

test('a data source is tested and added, and its rows show what became of them', async ({
  signedIn: page,
  api,
  receiver,
}) => {
  const server = await startThrowawayPostgres();
  try {
    const db = await createAppDatabase(server.url);
    await api('POST', '/channels', {
      name: 'Warehouse',
      kind: 'slack',
      config: { url: receiver.url },
      filter: null,
    });
    await page.getByRole('link', { name: 'Data sources' }).click();
    await page.getByRole('link', { name: 'Add data source' }).click();
    await field(page, 'Name').fill('ERP');
    await field(page, 'URL').fill(db.url.replace(db.password, 'wrong'));
    await button(page, 'Test connection').click();
    await expect(page.getByText('did not accept the user')).toBeVisible();
    await field(page, 'URL').fill(db.url);
    await button(page, 'Test connection').click();
    await expect(page.getByText('Connected to PostgreSQL')).toBeVisible();

    await page.getByRole('switch', { name: 'Take requests from a table' }).click();
    await page.getByRole('checkbox', { name: 'Send email' }).click();
    await page.getByRole('checkbox', { name: 'Send to Slack' }).click();
    await field(page, 'Slack channels').selectOption('some');
    await page.getByRole('checkbox', { name: 'Warehouse' }).click();
    await button(page, 'Add data source').click();
    await expect(page.getByText('Polling', { exact: true })).toBeVisible();

    await db.query(
      `INSERT INTO tocsin_intf (oper_type, body) VALUES ('S', 'Stock is low'), ('M', 'Order shipped')`,
    );
    await button(page, 'Poll now').click();
    await expect(row(page, 'Order shipped')).toContainText('may not send email');
    await expect(row(page, 'Stock is low')).toContainText('Sent through “Warehouse”');
    await page.getByRole('tab', { name: 'Settings' }).click();
    await expect(field(page, 'Password')).toHaveValue(/^••••/);
    await page.getByRole('tab', { name: 'Requests' }).click();
    await page.getByRole('link', { name: 'Stock is low' }).click();
    await expect(page.getByRole('dialog')).toContainText('Delivered');
    await db.drop();
  } finally {
    await server.stop();
  }
});
