import type { Page } from '@playwright/test';
import { startMailServer } from '../support/mail-server';
import { test as base, expect, expectAccessible, firing, PHONE, row, toast } from './fixtures';

const WIDE = { width: 1280, height: 720 };

/** A channel that only policies page, and two recipients reached by mail. The first is always on call. */
const test = base.extend<{ crew: Record<'room' | 'primary' | 'backup' | 'schedule', any> }>({
  async crew({ api, receiver }, use) {
    const server = await startMailServer();
    const config = { ...server.account, from: 'alerts@example.com', to: 'ops@example.com' };
    await api('POST', '/channels', { name: 'Mail', kind: 'email', config, filter: null });
    const room = await api('POST', '/channels', {
      name: 'Ops room',
      kind: 'webhook',
      config: { url: receiver.url },
      filter: null,
    });
    const person = (name: string, delaySeconds: number) =>
      api('POST', '/recipients', {
        name,
        contactMethods: [{ kind: 'email', address: `${name.toLowerCase()}@example.com` }],
        rules: [{ method: 'email', delaySeconds }],
      });
    const [primary, backup] = [await person('Primary', 0), await person('Backup', 600)];
    const layers = [{ recipientIds: [primary.id], start: '2020-01-06T09:00', unit: 'week' }];
    const schedule = await api('POST', '/schedules', { name: 'Platform rota', timeZone: 'UTC', layers });
    await use({ room, primary, backup, schedule });
    await server.close();
  },
});

// Each is a long journey with several axe runs.
test.slow();

function step(type: string, { id }: { id: string }, waitSeconds = 600) {
  return { targets: [{ type, id }], waitSeconds };
}

function region(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

async function expectAccessibleAtBothWidths(page: Page) {
  for (const size of [PHONE, WIDE]) {
    await page.setViewportSize(size);
    await expectAccessible(page);
  }
}

test('a policy built in the console pages a channel, then a schedule, until one tap on a phone stops it', async ({
  signedIn: page,
  api,
  crew,
  receiver,
}) => {
  await page.getByRole('link', { name: 'Escalation' }).click();
  await page.getByRole('link', { name: 'Add policy' }).click();
  await page.getByRole('button', { name: 'Add policy' }).click();
  await expect(page.getByLabel('Name', { exact: true })).toHaveAccessibleDescription('Required');
  await page.getByLabel('Name', { exact: true }).fill('Production');
  await page.getByLabel('Minimum severity').selectOption('critical');

  const stepAt = (number: number) => page.getByRole('group', { name: `Step ${number}` });
  await stepAt(1).getByRole('button', { name: 'Add target' }).click();
  await page.getByRole('option', { name: 'Platform rota' }).click();
  await page.getByRole('button', { name: 'Add step' }).click();
  await stepAt(2).getByRole('button', { name: 'Add target' }).click();
  await page.getByPlaceholder('Find by name').fill(' ops R');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Move step 2 up' }).click();
  await page.getByLabel('After the last step').selectOption('1');
  await page.getByRole('switch', { name: 'Acknowledgements run out' }).click();
  await stepAt(1).getByLabel('Then wait').fill('0');
  await page.getByRole('button', { name: 'Add policy' }).click();
  await expect(stepAt(1)).toContainText('At least 1 s');
  await stepAt(1).getByLabel('Then wait').fill('10');
  await expectAccessibleAtBothWidths(page);
  await page.getByRole('button', { name: 'Add policy' }).click();
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText(
    /At once.*Ops room.*After 10 min.*Platform rota/,
  );
  expect((await api('GET', '/escalation-policies')).data).toMatchObject([
    {
      filter: { minSeverity: 'critical' },
      steps: [step('channel', crew.room), step('schedule', crew.schedule, 300)],
      repeat: 1,
      acknowledgementTimeoutSeconds: 1800,
    },
  ]);

  await api('POST', '/events', firing('Database down', { severity: 'critical' }));
  await page.setViewportSize(PHONE);
  await page.goto('/incidents/1');
  const next = region(page, 'Who is next');
  await expect(next).toContainText(/Primary in \d+ min/);
  const countdown = next.getByRole('timer').first();
  await expect(countdown).not.toHaveText(await countdown.innerText());
  await expect(row(page, 'Ops room')).toContainText(/Delivered|Accepted/);
  expect(receiver.taken).toHaveLength(1);
  await next.getByText('What happens if nobody acts').click();
  await expect(next.getByRole('list', { name: 'Stages' })).toContainText('round 2');
  await expectAccessible(page);

  const acknowledge = page.getByRole('button', { name: 'Acknowledge' });
  await expect(acknowledge).toBeInViewport({ ratio: 1 });
  expect((await acknowledge.boundingBox())!.height).toBeGreaterThanOrEqual(48);
  await acknowledge.click();
  await expect(region(page, 'Timeline')).toContainText('stopped step 2 of “Production”');
  await expect(page.getByText(/Opens again in (29|30) min/)).toBeVisible();
  expect((await api('GET', '/incidents/1')).escalation.nextStepAt).toBeNull();
});

test('an incident is escalated, reassigned, snoozed and annotated from its page', async ({
  signedIn: page,
  api,
  crew,
}) => {
  const steps = [
    step('channel', crew.room),
    { targets: [], waitSeconds: 60 },
    step('schedule', crew.schedule),
  ];
  await api('POST', '/escalation-policies', { name: 'Production', steps });
  await api('POST', '/recipients', { name: 'Unreachable' });
  await api('POST', '/events', firing('Queue backlog'));
  await page.goto('/incidents/1');
  const next = region(page, 'Who is next');
  await expect(next).toContainText(/Primary in \d+ min/);

  await page.getByRole('button', { name: 'Escalate now' }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Escalate' }).click();
  await expect(row(page, 'Primary via Mail')).toContainText('primary@example.com');
  await expect(next).toContainText('Nobody is next');

  await page.getByRole('button', { name: 'Reassign' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Hand it to').selectOption({ label: 'Unreachable' });
  await dialog.getByRole('button', { name: 'Reassign' }).click();
  await expect(dialog).toContainText('They have no contact method');
  await expectAccessible(page);
  await dialog.getByLabel('Hand it to').selectOption({ label: 'Backup' });
  await dialog.getByRole('button', { name: 'Reassign' }).click();
  await expect(page.getByText('Assigned to Backup', { exact: true })).toBeVisible();
  await expect(next).toContainText(/Backup in \d+ min/);

  await page.getByRole('button', { name: 'Snooze' }).click();
  await page.getByRole('menuitem', { name: 'For 30 min' }).click();
  await expect(page.getByText(/Opens again in (29|30) min/)).toBeVisible();
  await expect(next).toContainText(/Ops room in (29|30) min/);
  await expect(row(page, 'Backup via Mail')).toContainText('Withdrawn');

  await page.getByLabel('Note', { exact: true }).fill('<b>Restarted</b> the consumer\nWatching it');
  await page.getByRole('button', { name: 'Add note' }).click();
  await expect(region(page, 'Timeline').getByRole('listitem').last()).toContainText(
    '<b>Restarted</b> the consumer',
  );
  await expect(page.getByLabel('Note', { exact: true })).toBeEmpty();
  await expectAccessibleAtBothWidths(page);

  await row(page, 'Backup via Mail').getByRole('link').click();
  await expect(dialog).toContainText('No longer needed');
  await expect(dialog).not.toContainText('A fault');
  await expect(dialog.getByRole('link', { name: 'Backup' })).toBeVisible();
  await expectAccessible(page);

  const endsAt = new Date(Date.now() + 3_600_000).toISOString();
  await api('POST', '/silences', { name: 'Upgrade', filter: { types: ['disk'] }, endsAt });
  await api('POST', '/events', firing('Disk full', { type: 'disk' }));
  await page.goto('/incidents');
  await expect(row(page, 'Disk full')).toContainText('Muted');
  await expect(row(page, 'Queue backlog')).not.toContainText('Muted');
  await expectAccessible(page);
  await page.goto('/incidents/2');
  await expect(page.getByText('Muted: nobody is being told').locator('..')).toContainText('Upgrade');
  await expectAccessible(page);
});

test('policies are reordered and edited, and deleting says what depends on what', async ({
  signedIn: page,
  expectedErrors,
  api,
  crew,
}) => {
  await api('POST', '/escalation-policies', {
    name: 'Everything',
    steps: [step('channel', crew.room), step('recipient', crew.backup)],
  });
  await api('POST', '/escalation-policies', {
    name: 'Critical',
    filter: { minSeverity: 'critical' },
    steps: [step('schedule', crew.schedule)],
    repeat: 2,
  });
  await page.goto('/escalation');
  await page.getByRole('button', { name: 'Move Critical up' }).click();
  await expect(page.getByRole('list', { name: 'Policies' }).getByRole('heading')).toHaveText([
    'Critical',
    'Everything',
  ]);
  await expectAccessibleAtBothWidths(page);

  await page.goto(`/channels/${crew.room.id}`);
  await page.getByRole('button', { name: 'Delete Ops room' }).click();
  await expect(page.getByRole('alertdialog')).toContainText('cannot be deleted while “Everything” needs it');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click();
  await expect(toast(page, 'still needed by the escalation policy “Everything”')).toBeVisible();
  await page.getByRole('link', { name: 'Everything' }).click();

  await api('POST', '/events', firing('Slow checkout', { severity: 'warning' }));
  await expect(page.getByRole('link', { name: '#1 Slow checkout' })).toBeVisible();
  await page.getByRole('button', { name: 'Remove Backup' }).click();
  await page.getByRole('group', { name: 'Step 2' }).getByRole('button', { name: 'Add target' }).click();
  await expectAccessible(page);
  await page.getByRole('option', { name: 'Primary' }).click();
  await page.getByRole('button', { name: 'Save changes' }).click();
  await expect(toast(page, 'Saved')).toBeVisible();

  // A live update may have the page ask for the policy once more as it leaves.
  expectedErrors.push(/status of 404.*\/api\/v1\/escalation-policies\//);
  await page.getByRole('button', { name: 'Delete Everything' }).click();
  await expect(page.getByRole('alertdialog')).toContainText('finish under their own copy');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByRole('list', { name: 'Policies' }).getByRole('heading')).toHaveText(['Critical']);
  await page.goto('/incidents/1');
  await expect(region(page, 'Who is next')).toContainText(/Primary in \d+ min/);
});

test('Explain answers for any event at any time, and readiness follows the configuration', async ({
  signedIn: page,
  api,
  crew,
}) => {
  const readiness = region(page, 'Readiness');
  await expect(readiness).toContainText('would reach nobody');
  await expectAccessible(page);
  const steps = [step('channel', crew.room), step('schedule', crew.schedule), step('recipient', crew.backup)];
  const filter = {
    labels: [{ name: 'team', op: '=', value: 'db' }],
    window: { kind: 'business-hours', timeZone: 'Europe/Paris' },
  };
  await api('POST', '/escalation-policies', { name: 'Database by day', filter, steps });
  await api('POST', '/escalation-policies', {
    name: 'Critical',
    filter: { minSeverity: 'critical' },
    steps: steps.slice(0, 1),
  });
  await expect(readiness).toContainText('Ready for the next 24 hours');

  await page.getByRole('link', { name: 'Explain' }).click();
  const answer = region(page, 'What would happen');
  await expect(answer).toContainText('1 channel would be told, starting at once');
  await page.getByLabel('Severity').selectOption('warning');
  await page.getByRole('button', { name: 'Add label' }).click();
  await page.getByLabel('Label', { exact: true }).fill('team ');
  await page.getByLabel('Value').fill('db');
  await page.getByLabel('Time zone').selectOption('Asia/Tokyo');
  await page.getByLabel('Arrives at').fill('2030-01-08T18:00');
  await expect(answer).toContainText('2 people and 1 channel would be told');
  await expect(answer).toContainText(
    /After 10 min · Tue,? 8 Jan, 18:10 \(Asia\/Tokyo\).*primary@example.com/,
  );
  await expectAccessibleAtBothWidths(page);
  await page.getByLabel('Arrives at').fill('2030-01-08T10:00');
  await expect(answer).toContainText('Nobody would be told');
  await expect(answer).toContainText('Policy “Database by day”');
  expect((await api('GET', '/deliveries')).data).toEqual([]);

  await api('POST', '/events', { title: 'Deploy finished' });
  await page.goto('/events');
  await page.getByRole('link', { name: 'Deploy finished' }).click();
  await page.getByRole('link', { name: 'Explain who would be told' }).click();
  await expect(page).toHaveURL(/explain\?eventId=/);
  await expect(answer).toContainText('A notice that passed no channel’s filter');
  await expectAccessible(page);
});
