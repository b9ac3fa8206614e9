import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, PHONE, row, test } from './fixtures';

async function addPerson(page: Page, layer: Locator, name: string) {
  await layer.getByRole('button', { name: 'Add person' }).click();
  await page.getByRole('option', { name, exact: true }).click();
  await expect(page.getByRole('dialog', { name: 'Add person' })).toBeHidden();
}

test('an admin builds a schedule against its preview, covers a shift by phone and shares the feed', async ({
  signedIn: page,
  api,
  request,
}) => {
  for (const name of ['Ada', 'Ben', 'Cy']) await api('POST', '/recipients', { name });
  await page.getByRole('link', { name: 'Schedules' }).click();
  await page.getByRole('link', { name: 'Add schedule' }).click();
  await page.getByRole('button', { name: 'Add schedule' }).click();
  await expect(page.getByLabel('Name', { exact: true })).toHaveAccessibleDescription('Required');
  await expect(page.getByText('Choose at least one recipient')).toBeVisible();

  const [first, second] = [1, 2].map((number) => page.getByRole('group', { name: `Layer ${number}` }));
  const onCall = page.getByRole('group', { name: 'On call now' });
  await page.getByLabel('Name', { exact: true }).fill('Platform');
  await page.getByLabel('Time zone').selectOption('Asia/Kolkata');
  await addPerson(page, first, 'Ada');
  await addPerson(page, first, 'Ben');
  await expect(onCall).toContainText('Ada');
  await first.getByRole('button', { name: 'Move Ben up' }).click();
  await expect(onCall).toContainText('Ben');
  await first.getByRole('button', { name: 'Limit to certain hours' }).click();
  await expect(page.getByText(/gaps in the next 7 days/)).toBeVisible();

  await page.getByRole('button', { name: 'Add layer' }).click();
  await expect(page.getByText('Left out until complete: Layer 2.')).toBeVisible();
  await second.getByLabel('Layer name').fill('Backup');
  await second.getByLabel('First turn starts').fill('2024-01-01T09:00');
  await addPerson(page, second, 'Cy');
  await expect(page.getByText(/gaps in the next 7 days/)).toBeHidden();
  await page.getByRole('button', { name: 'Move layer 2 up' }).click();
  await expect(first.getByLabel('Layer name')).toHaveValue('Backup');
  await second.getByLabel('First turn starts').fill('2024-01-01T09:00');
  await second.getByLabel('Unit').selectOption('day');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Add schedule' }).click();
  await expect(page.getByRole('heading', { name: 'Platform' })).toBeVisible();
  const path = new URL(page.url()).pathname;

  await page.goto(`${path}?view=month&date=2024-01-01`);
  await expect(page.getByRole('button', { name: /^Tuesday,? 2 January/ })).toContainText('Ada');
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Tuesday,? 2 January/ }).click();
  await expect(page.getByRole('list', { name: /^Monday,? 1 January/ }).getByRole('listitem')).toHaveText([
    /^Nobody/,
    /^Ben.*09:00 to 17:00/,
    /^Cy/,
  ]);

  await page.setViewportSize(PHONE);
  await page.getByRole('button', { name: 'Today' }).click();
  await page.getByRole('button', { name: 'Add override' }).click();
  await page.getByLabel('Who covers').selectOption('Ada');
  await expectAccessible(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Add override' }).click();
  await expect(page.getByRole('region', { name: 'Overrides' })).toContainText('Ada');
  await expect(onCall).toContainText('Ada');
  const { recipientIds } = await api('GET', `${path}/on-call`);
  expect((await api('GET', `/recipients/${recipientIds[0]}`)).name).toBe('Ada');

  await page.getByRole('button', { name: 'Create address' }).click();
  const feed = await request.get(await page.getByRole('group', { name: 'feed address' }).innerText());
  expect(await feed.text()).toContain('SUMMARY:Ada on call for Platform (override)');
  await expectAccessible(page);

  await page.getByRole('button', { name: /^Remove the override for Ada/ }).click();
  await page.getByRole('button', { name: 'Remove override' }).click();
  await expect(page.getByText('None now or ahead.')).toBeVisible();

  await page.getByRole('link', { name: 'Edit' }).click();
  await page.getByRole('button', { name: 'Remove layer 1' }).click();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save changes' }).click();
  await page.getByRole('main').getByRole('link', { name: 'Schedules' }).click();
  await expect(row(page, 'Platform')).toContainText(/gap/i);
  await expectAccessible(page);
});

test('a gap is covered from the calendar, and a schedule in use says what needs it', async ({
  signedIn: page,
  api,
  expectedErrors,
}) => {
  const [ada] = [
    await api('POST', '/recipients', { name: 'Ada' }),
    await api('POST', '/recipients', { name: 'Ben' }),
  ];
  const layers = [
    {
      recipientIds: [ada.id],
      start: '2024-01-01T09:00',
      unit: 'week',
      restrictions: [{ from: '06:00', to: '22:00' }],
    },
  ];
  const { id } = await api('POST', '/schedules', { name: 'Days', timeZone: 'Europe/Paris', layers });
  const steps = [{ targets: [{ type: 'schedule', id }], waitSeconds: 60 }];
  const policy = await api('POST', '/escalation-policies', { name: 'Page the team', steps });

  await page.goto(`/schedules/${id}?view=list&date=2097-01-09`);
  await page.getByRole('button', { name: /^Cover for Nobody: Wed/ }).click();
  await expect(page.getByLabel('From', { exact: true })).toHaveValue('2097-01-09T22:00');
  await page.getByLabel('Who covers').selectOption('Ben');
  await page.getByLabel('Until', { exact: true }).fill('2097-01-09T21:00');
  const add = page.getByRole('dialog').getByRole('button', { name: 'Add override' });
  await add.click();
  await expect(page.getByLabel('Until', { exact: true })).toHaveAccessibleDescription(
    'Must be after the start',
  );
  await page.getByLabel('Until', { exact: true }).fill('2097-01-10T06:00');
  await add.click();
  await expect(page.getByRole('list', { name: 'Shifts' })).toContainText(/Ben.*22:00 to .*06:00 · Override/);
  await expect(page.getByRole('link', { name: 'Page the team' })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Delete Days' }).click();
  await expect(page.getByRole('alertdialog')).toContainText('Page the team');
  await api('DELETE', `/escalation-policies/${policy.id}`);
  // The page may ask for the schedule once more before it is left.
  expectedErrors.push(/status of 404.*\/api\/v1\/schedules\//);
  await page.getByRole('button', { name: 'Delete schedule' }).click();
  await expect(page.getByText('No schedules yet')).toBeVisible();
});
