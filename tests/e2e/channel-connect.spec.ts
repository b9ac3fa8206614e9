import { MicrosoftStandIn } from '../support/stand-ins/microsoft';
import { button, field, save } from './channel-fixtures';
import { test as base, expect, expectAccessible } from './fixtures';

const test = base.extend<{ microsoft: MicrosoftStandIn }>({
  async microsoft({ browserName: _ }, use) {
    const microsoft = await new MicrosoftStandIn().start();
    await use(microsoft);
    await microsoft.close();
  },
  env: ({ microsoft: { url } }, use) =>
    use({ TOCSIN_BASE_URL_MICROSOFT_LOGIN: url, TOCSIN_BASE_URL_MICROSOFT_GRAPH: url }),
});

test('a Teams account is connected, a channel picked, and a lost sign-in renewed', async ({
  signedIn: page,
  microsoft,
}) => {
  await page.goto('/channels/new?kind=teams-graph');
  await field(page, 'Directory (tenant) ID').fill('example.com');
  await field(page, 'Application (client) ID').fill(microsoft.client.id);
  await field(page, 'Client secret').fill(microsoft.client.secret);
  await button(page, 'Add channel').click();

  microsoft.consents = false;
  await button(page, 'Connect').click();
  await expect(page.getByText(/consent was refused/)).toBeVisible();
  microsoft.consents = true;
  await button(page, 'Connect').click();
  await expect(page.getByText(/Connected to Microsoft/)).toBeVisible();

  await button(page, 'Pick from the list').click();
  await page.getByPlaceholder('Search by name').fill('pages');
  await expect(page.getByRole('dialog').getByRole('option')).toHaveText([/Alerts & pages/]);
  await expectAccessible(page);
  await page.getByRole('dialog').getByRole('option').click();
  await expect(button(page, 'Reconnect')).toBeDisabled();
  await save(page);
  await button(page, 'Send test').click();
  await expect(page.getByText('The test was delivered')).toBeVisible();
  expect(microsoft.messages.map(({ channelId }) => channelId)).toEqual(['19:alerts3@thread.tacv2']);

  microsoft.revokeSignIn();
  await button(page, 'Send test').click();
  await expect(page.getByText('The Microsoft sign-in no longer works')).toBeVisible();
  await button(page, 'Reconnect').click();
  await expect(page.getByText(/Connected to Microsoft/)).toBeVisible();
});
