import type { Page } from '@playwright/test';
import { button, field, save } from './channel-fixtures';
import { expect, expectAccessible, firing, PHONE, row, test, toast } from './fixtures';

// Not UTC, so that a time taken in the wrong zone shows.
test.use({ timezoneId: 'Asia/Tokyo' });

const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).click();
const group = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const confirm = (page: Page, name: string) =>
  page.getByRole('alertdialog').getByRole('button', { name }).click();

test('a silence made from an incident keeps an alert quiet, and ending it announces the alert', async ({
  signedIn: page,
  api,
  receiver,
}) => {
  const told = () =>
    receiver.taken.map((message) => /(Disk full|Replica lag|Site down)/.exec(JSON.stringify(message))?.[1]);
  await api('POST', '/channels', { name: 'Ops hook', kind: 'webhook', config: { url: receiver.url } });
  await api('POST', '/events', firing('Disk full', { labels: { service: 'db' } }));
  await expect.poll(told).toEqual(['Disk full']);

  await page.goto('/incidents/1');
  await page.getByRole('link', { name: 'Silence alerts like this' }).click();
  await expect(field(page, 'Label')).toHaveValue('service');
  await expect(field(page, 'Value')).toHaveValue('db');
  const preview = group(page, 'Preview');
  await expect(preview.getByRole('link', { name: '#1 Disk full' })).toBeVisible();
  await expect(preview).toContainText('It matches 1 of the last 1 event.');
  await expect(preview).not.toContainText('matches everything');
  await expectAccessible(page);

  await field(page, 'Value').fill('web');
  await expect(preview).toContainText('None matches.');
  await field(page, 'Value').fill('db');
  await field(page, 'Name').fill('Database upgrade');
  await choose(page, '4 h');
  await button(page, 'Save silence').click();
  await expect(page).toHaveURL('/incidents/1');
  const [{ startsAt, endsAt }] = (await api('GET', '/silences')).data;
  expect((Date.parse(endsAt) - Date.parse(startsAt)) / 3_600_000).toBeCloseTo(4, 1);

  await api('POST', '/events', firing('Replica lag', { labels: { service: 'db' } }));
  await api('POST', '/events', firing('Site down', { labels: { service: 'web' } }));
  await expect.poll(told).toEqual(['Disk full', 'Site down']);
  for (const number of [1, 2])
    await expect
      .poll(async () => (await api('GET', `/incidents/${number}`)).mutedReason ?? '')
      .toContain('Database upgrade');

  await page.setViewportSize(PHONE);
  await page.goto('/silences');
  await expect(group(page, 'Active')).toContainText('service=db');
  await expectAccessible(page);
  await button(page, 'End now: Database upgrade').click();
  await confirm(page, 'End now');
  await expect(group(page, 'Ended')).toContainText('Database upgrade');
  await expect.poll(() => told().slice(2).sort()).toEqual(['Disk full', 'Replica lag']);

  await button(page, 'Delete Database upgrade').click();
  await confirm(page, 'Delete');
  await expect(page.getByText('No silences yet')).toBeVisible();
});

test('a maintenance window recurs without an end, unless it is open all week', async ({
  signedIn: page,
  api,
}) => {
  await page.goto('/silences/new');
  const preview = group(page, 'Preview');
  await expect(preview).toContainText('This silence matches everything');
  await field(page, 'Name').fill('Backups');
  await field(page, 'Event types').fill('backup.*');
  await expect(preview).not.toContainText('matches everything');

  await choose(page, 'Recurring');
  await expect(field(page, 'Time zone')).toHaveValue('Asia/Tokyo');
  await button(page, 'Sat').click();
  await button(page, 'Sun').click();
  await field(page, 'From').fill('23:00');
  await field(page, 'To').fill('23:00');
  await button(page, 'Save silence').click();
  await expect(page.getByRole('main').getByRole('alert')).toContainText('Required');

  await field(page, 'To').fill('01:30');
  await page
    .getByRole('group', { name: 'Starts' })
    .or(page.getByRole('radiogroup', { name: 'Starts' }))
    .getByText('At a set time')
    .click();
  await field(page, 'Start').clear();
  await button(page, 'Save silence').click();
  await expect(field(page, 'Start')).toHaveAccessibleDescription(/Enter a date and a time/);
  await field(page, 'Start').fill('2099-03-02T12:00');
  await expect(preview.getByText(/23:00 to .*01:30/)).toHaveCount(5);
  await page.setViewportSize(PHONE);
  await expectAccessible(page);
  await button(page, 'Save silence').click();
  await expect(group(page, 'Recurring')).toContainText('Every day, 23:00 to 01:30 (Asia/Tokyo)');
  expect((await api('GET', '/silences')).data).toMatchObject([
    { startsAt: '2099-03-02T03:00:00.000Z', endsAt: null },
  ]);

  await page.getByRole('link', { name: /^Backups/ }).click();
  await choose(page, 'One-off');
  await choose(page, '30 min');
  await button(page, 'Save silence').click();
  await expect(group(page, 'Upcoming')).toContainText('Backups');
  const [edited] = (await api('GET', '/silences')).data;
  expect([edited.filter, edited.endsAt]).toEqual([{ types: ['backup.*'] }, '2099-03-02T03:30:00.000Z']);
});

test('a channel’s time window survives saving, and can be changed and removed', async ({
  signedIn: page,
  api,
  receiver,
}) => {
  const window = {
    kind: 'custom',
    timeZone: 'Europe/Paris',
    days: ['fri', 'sat'],
    from: '22:00',
    to: '06:00',
    outside: 'hold',
  };
  const { id } = await api('POST', '/channels', {
    name: 'Night hook',
    kind: 'webhook',
    config: { url: receiver.url },
    filter: { window },
  });
  const stored = async () => (await api('GET', `/channels/${id}`)).filter;

  await page.goto('/channels');
  await expect(row(page, 'Night hook')).toContainText(
    'Fri, Sat, 22:00 to 06:00 (Europe/Paris), held until then',
  );
  await page.goto(`/channels/${id}`);
  await field(page, 'Minimum severity').selectOption('warning');
  await save(page);
  expect(await stored()).toEqual({ minSeverity: 'warning', window });

  await field(page, 'Time window').selectOption('After hours');
  await field(page, 'Outside the window').selectOption('skip');
  await field(page, 'From').clear();
  await button(page, 'Save changes').click();
  await expect(page.getByText('Must be a time such as 09:00')).toBeVisible();
  await expectAccessible(page);
  await field(page, 'From').fill('08:00');
  await save(page);
  expect((await stored()).window).toEqual({ ...window, kind: 'after-hours', from: '08:00', outside: 'skip' });

  await field(page, 'Time window').selectOption('Always');
  await save(page);
  expect(await stored()).toEqual({ minSeverity: 'warning' });
});

test('grouping rules, inhibitions and the workspace’s settings are saved', async ({
  signedIn: page,
  api,
}) => {
  await page.goto('/silences/grouping-rules');
  await button(page, 'Add grouping rule').click();
  await field(page, 'Group by labels').fill(' cluster,service, ');
  await field(page, 'Wait').fill('2');
  await field(page, 'Time window').selectOption('Business hours');
  await expect(field(page, 'Outside the window')).toHaveCount(0);
  await button(page, 'Save rule').click();
  await expect(field(page, 'Name')).toHaveAccessibleDescription('Required');
  await expectAccessible(page);
  await field(page, 'Name').fill('By cluster');
  await button(page, 'Save rule').click();
  await expect(row(page, 'By cluster')).toContainText('for each cluster and service, announced after 2 min');
  await button(page, 'Edit By cluster').click();
  await field(page, 'Wait').fill('0.5');
  await button(page, 'Save rule').click();
  await expect(row(page, 'By cluster')).toContainText('after 30 s');
  expect((await api('GET', '/grouping-rules')).data).toMatchObject([
    {
      labels: ['cluster', 'service'],
      waitSeconds: 30,
      filter: { window: { kind: 'business-hours', timeZone: 'Asia/Tokyo' } },
    },
  ]);

  await page.getByRole('link', { name: 'Inhibitions' }).click();
  await button(page, 'Add inhibition').click();
  await field(page, 'Name').fill('Behind the switch');
  await page
    .getByRole('group', { name: /^Parent/ })
    .getByLabel('Event types')
    .fill('switch.down');
  await expect(page.getByText('This mutes a lot')).toBeVisible();
  await page
    .getByRole('group', { name: /^Dependants/ })
    .getByLabel('Event types')
    .fill('host.*');
  await field(page, 'Same labels').fill('rack');
  await button(page, 'Save rule').click();
  await expect(row(page, 'Behind the switch')).toContainText(
    'matching switch.down runs, mute those matching host.* with the same rack.',
  );
  await expectAccessible(page);
  await button(page, 'Delete Behind the switch').click();
  await confirm(page, 'Delete');
  await expect(page.getByText('No inhibitions yet')).toBeVisible();

  await page.getByRole('link', { name: 'Repeats and flapping' }).click();
  await field(page, 'Remind after').fill('31');
  await button(page, 'Save changes').click();
  await expect(field(page, 'Remind after')).toHaveAttribute('aria-invalid', 'true');
  await field(page, 'Remind after').fill('2');
  await field(page, 'Times fired').fill('6');
  await field(page, 'Switched off').fill('deploy.*, debug');
  await expectAccessible(page);
  await button(page, 'Save changes').click();
  await expect(toast(page, 'Settings saved')).toBeVisible();
  expect(await api('GET', '/noise-settings')).toEqual({
    remindAfterSeconds: 172_800,
    flapping: { firings: 6, withinSeconds: 600 },
    disabledTypes: ['deploy.*', 'debug'],
  });
  await field(page, 'Detect flapping').click();
  await button(page, 'Save changes').click();
  await expect.poll(async () => (await api('GET', '/noise-settings')).flapping).toBeNull();
});
