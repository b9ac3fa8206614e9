import { startMailServer } from '../support/mail-server';
import { expect, expectAccessible, PHONE, test } from './fixtures';

test('addresses are verified by code and by link, and can be required', async ({
  signedIn: page,
  api,
  instance,
  browser,
}) => {
  test.slow();
  const server = await startMailServer();
  try {
    const config = { ...server.account, from: 'alerts@example.com', to: 'ops@example.com, lead@example.com' };
    await api('POST', '/channels', { name: 'Ops mail', kind: 'email', config });
    const row = (address: string) => page.getByRole('row').filter({ hasText: address });
    const dialog = page.getByRole('dialog');

    await page.goto('/settings/addresses');
    await page.getByRole('switch', { name: 'Require verified addresses' }).click();
    await expect(page.getByRole('alertdialog')).toContainText('messages to Ops mail will be refused');
    await page.getByRole('button', { name: 'Require them' }).click();
    await expect(page.getByText('Messages to Ops mail are being refused')).toBeVisible();
    await expect(page.getByRole('alertdialog')).toBeHidden();
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Send code for ops@example.com' }).click();
    server.refuse['RCPT TO'] = '450 Try later';
    await dialog.getByRole('button', { name: 'Send code' }).click();
    await expect(dialog).toContainText('does not take mail for now');
    server.refuse['RCPT TO'] = undefined;
    await dialog.getByRole('button', { name: 'Send code' }).click();
    await expect(dialog).toContainText('It was sent to ops@example.com');

    const [, code] = /code is (\d{6})/.exec(server.received[0].mail.text);
    await dialog.getByLabel('Code', { exact: true }).fill(code === '000000' ? '000001' : '000000');
    await dialog.getByRole('button', { name: 'Verify' }).click();
    await expect(dialog).toContainText('4 tries left');
    await expectAccessible(page);
    await dialog.getByLabel('Code', { exact: true }).fill(code);
    await dialog.getByRole('button', { name: 'Verify' }).click();
    await expect(row('ops@example.com').getByRole('cell', { name: 'Verified', exact: true })).toBeVisible();

    const [{ id: channelId }] = (await api('GET', '/channels')).data;
    const { id } = await api('POST', '/address-verifications', { address: 'lead@example.com', channelId });
    const [link] = /http\S+token=\w+/.exec(server.received[1].mail.text);

    // The reader has no account, and their mail program runs no scripts.
    const reader = await browser.newPage({ viewport: PHONE, javaScriptEnabled: false });
    await reader.goto(link);
    await expect(reader.getByRole('heading', { name: 'Confirm your address' })).toBeVisible();
    expect((await api('GET', `/address-verifications/${id}`)).status).toBe('pending');
    await reader.getByRole('button', { name: 'Confirm this address' }).click();
    await expect(reader.getByRole('heading', { name: 'Address confirmed' })).toBeVisible();
    await reader.goto(`${instance.url}/verify-address?token=cut`);
    await expect(reader.getByRole('heading', { name: 'This link does not work' })).toBeVisible();
    await reader.close();

    await expect(page.getByText('are being refused')).toBeHidden();
    await page.setViewportSize(PHONE);
    await page.getByRole('button', { name: 'Forget lead@example.com' }).click();
    await page.getByRole('button', { name: 'Forget', exact: true }).click();
    await expect(page.getByText('1 address in use is not verified')).toBeVisible();
    await expect(page.getByRole('alertdialog')).toBeHidden();
    await expectAccessible(page);

    await api('POST', '/address-verifications', { address: 'lead@example.com', channelId });
    await page.goto(/http\S+token=\w+/.exec(server.received[2].mail.text)[0]);
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Confirm this address' }).click();
    await expect(page.getByRole('heading', { name: 'Address confirmed' })).toBeVisible();
  } finally {
    await server.close();
  }
});
