import { GoogleStandIn } from '../support/stand-ins/google';
import { buttonsOf, signAsSlack, SlackStandIn } from '../support/stand-ins/slack';
import { button, field, save } from './channel-fixtures';
import { test as base, expect, firing, signIn } from './fixtures';

const SIGNING_SECRET = 'a-slack-signing-secret';

const test = base.extend<{ services: { slack: SlackStandIn; google: GoogleStandIn } }>({
  async services({ browserName: _ }, use) {
    const [slack, google] = [await new SlackStandIn().start(), await new GoogleStandIn().start()];
    await use({ slack, google });
    await Promise.all([slack.close(), google.close()]);
  },
  env: ({ services: { slack, google } }, use) =>
    use({
      TOCSIN_BASE_URL_SLACK: slack.url,
      TOCSIN_BASE_URL_GOOGLE_ACCOUNTS: google.url,
      TOCSIN_BASE_URL_GOOGLE_OAUTH: google.url,
      TOCSIN_BASE_URL_GOOGLE_CHAT: google.url,
    }),
});

test('a Slack channel is picked, and a button on its card acknowledges the incident', async ({
  signedIn: page,
  services: { slack },
  instance,
  api,
}) => {
  await page.goto('/channels/new?kind=slack-app');
  await field(page, 'Bot token').fill(slack.botToken);
  await page.getByLabel(/^Signing secret/).fill(SIGNING_SECRET);
  await button(page, 'Add channel').click();
  await button(page, 'Pick from the list').click();
  await page.getByRole('option', { name: '#ops' }).click();
  await save(page);

  await api('POST', '/events', firing('Disk full'));
  await expect.poll(() => slack.messages).toMatchObject([{ channel: 'C05OPS0000' }]);
  const card = slack.messages[0]!;
  const [acknowledge] = buttonsOf(card);
  const body = slack.press(acknowledge!);
  const headers = {
    'content-type': 'application/x-www-form-urlencoded',
    ...signAsSlack(SIGNING_SECRET, body, new Date()),
  };
  const answer = await fetch(`${instance.url}/api/callbacks/slack`, { method: 'POST', headers, body });
  expect(answer.status).toBe(200);
  await expect.poll(() => card.text).toContain('Acknowledged by primary (Slack)');
  await page.goto(`/incidents/${acknowledge!.value}`);
  await expect(page.getByText(/primary \(Slack\)/).first()).toBeVisible();
});

test('a Google account is connected although the session ends on the way, and a space is picked', async ({
  signedIn: page,
  services: { google },
  context,
  api,
}) => {
  const config = { clientId: google.client.id, clientSecret: google.client.secret };
  const { id } = await api('POST', '/channels', { name: 'Chat', kind: 'google-chat-app', config });
  await page.goto(`/channels/${id}`);
  // The console must be gone before the session ends, or it would go to the sign-in page by itself.
  await page.route(
    `${google.url}/**`,
    (route) => route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">Consent' }),
    { times: 1 },
  );
  await button(page, 'Connect').click();
  await page.waitForURL(`${google.url}/**`);
  await context.clearCookies();
  await page.reload();
  await signIn(page);
  await expect(page.getByText(`Connected to Google as ${google.account}`)).toBeVisible();
  await expect(page).toHaveURL(`/channels/${id}?connect=ok`);

  await button(page, 'Pick from the list').click();
  await page.getByRole('option', { name: 'Alerts' }).click();
  await save(page);
  await api('POST', '/events', firing('Disk full'));
  await expect
    .poll(() => google.messages)
    .toMatchObject([
      { name: expect.stringContaining('spaces/AAAAalerts/'), text: expect.stringContaining('Disk full') },
    ]);
});
