import { expect, expectAccessible, PHONE, row, test, toast } from './fixtures';

test('an admin adds a person with rules and quiet hours, tests a method, and puts them in a team', async ({
  signedIn: page,
  api,
  receiver,
}) => {
  await api('POST', '/channels', { name: 'Push', kind: 'ntfy', config: { url: receiver.url }, filter: null });
  await page.getByRole('link', { name: 'Recipients', exact: true }).click();
  await page.getByRole('link', { name: 'Add recipient' }).click();
  await page.getByLabel('Name').fill('Primary');
  await page.getByLabel('Time zone').selectOption('Asia/Kolkata');
  await page.getByRole('button', { name: 'Remove Email' }).click();
  for (const [kind, field, address] of [
    ['ntfy', 'Topic', 'hidden-topic'],
    ['SMS', 'Phone number', '415 555 0123'],
  ]) {
    await page.getByRole('button', { name: 'Add contact method' }).click();
    await page.getByRole('menuitem', { name: kind }).click();
    await expect(page.getByLabel(field)).toBeFocused();
    await page.keyboard.type(address);
  }
  await expect(page.getByText(/Add an SMS channel/)).toBeVisible();

  await page.getByRole('button', { name: 'Add rule' }).click();
  const rule = page.getByRole('group', { name: 'Rule 1' });
  await rule.getByLabel('After').fill('1');
  await rule.getByLabel('For', { exact: true }).selectOption('critical');
  await expect(rule.getByRole('heading')).toHaveText('SMS after 1 min for critical');
  await expect(page.getByText('No rule uses ntfy.')).toBeVisible();
  await page.getByRole('button', { name: 'Add rule' }).click();
  await page.getByRole('switch', { name: 'Keep quiet hours' }).click();
  await page.getByRole('button', { name: 'Sun', exact: true }).click();

  await page.getByRole('button', { name: 'Add recipient' }).click();
  await expect(page.getByLabel('Phone number')).toHaveAccessibleDescription(/country code/);
  await page.getByLabel('Phone number').fill('+1 415 555 0123');
  await page.getByRole('button', { name: 'Add recipient' }).click();
  await expect(page.getByRole('heading', { name: 'Primary' })).toBeVisible();
  await expect(page.getByLabel('Topic')).toHaveValue(/^••••/);
  expect((await api('GET', '/recipients')).data).toMatchObject([
    {
      timeZone: 'Asia/Kolkata',
      rules: [{ method: 'sms', delaySeconds: 60, minSeverity: 'critical' }, { method: 'ntfy' }],
      quietHours: { days: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat'], from: '22:00', to: '07:00' },
    },
  ]);

  await page.getByRole('switch', { name: 'Keep quiet hours' }).click();
  await page.getByRole('button', { name: 'Save changes' }).click();
  await expect(toast(page, 'Saved')).toBeVisible();
  expect((await api('GET', '/recipients')).data[0].quietHours).toBeNull();
  await page.getByRole('group', { name: 'ntfy' }).getByRole('button', { name: 'Send test' }).click();
  await expect(page.getByText(/The test was accepted/)).toBeVisible();
  expect(receiver.taken).toMatchObject([{ topic: 'hidden-topic' }]);
  await page.setViewportSize(PHONE);
  await page.getByRole('switch', { name: 'Keep quiet hours' }).click();
  await expectAccessible(page);
  await page.getByRole('switch', { name: 'Keep quiet hours' }).click();

  await page.goto('/recipients/teams');
  await page.getByRole('button', { name: 'Add team' }).click();
  await page.getByLabel('Name').fill('Platform');
  await page.getByRole('button', { name: 'Add person' }).click();
  await expect(page.getByRole('option', { name: 'Primary' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.type('prim');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Save team' }).click();
  await expect(row(page, 'Platform')).toContainText('Primary');

  await page.getByRole('link', { name: 'People' }).click();
  await expect(row(page, 'SMS: no channel')).toContainText('Primary');
  await expectAccessible(page);
  await page.getByRole('link', { name: /Primary/ }).click();
  await expect(page.getByRole('link', { name: 'Platform' })).toBeVisible();
  await page.getByRole('button', { name: /^Delete / }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click();
  await expect(toast(page, /needed by the team “Platform”/)).toBeVisible();
});

test('a spreadsheet is previewed, corrected and imported', async ({ signedIn: page }) => {
  const choose = (phone: string) =>
    page.getByLabel('CSV file').setInputFiles({
      name: 'people.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(
        `On call;;\r\nName;Mobile;Team\r\nRéception;${phone};Front\r\nNight desk;+1 415 555 0123;`,
        'latin1',
      ),
    });
  await page.goto('/recipients');
  await expect(page.getByText('No recipients yet')).toBeVisible();
  await page.getByRole('link', { name: 'Import' }).click();
  await choose('4,42079E+11');
  await expect(row(page, 'rounded')).toContainText(/^3ErrorMobile/);
  await expect(page.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await page.setViewportSize(PHONE);
  await expectAccessible(page);

  await choose('+44 20 7946 0018');
  await expect(row(page, 'Réception')).toContainText('Add SMS +442079460018');
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(toast(page, 'Imported: 2 new')).toBeVisible();
  await expect(page.getByRole('table', { name: 'Recipients' }).getByRole('link')).toHaveText([
    /Night desk/,
    /Réception/,
  ]);
});
