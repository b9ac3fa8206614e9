import type { Page } from '@playwright/test';
import { card, field, test } from './channel-fixtures';
import { expect, expectAccessible, PHONE } from './fixtures';

/** Where a kind's drawing is: email has a frame of its own, and a webhook is only JSON. */
function drawing(page: Page, format: string) {
  if (format === 'json') return page.getByRole('group', { name: 'payload' });
  return format === 'email' ? page.frameLocator('iframe[sandbox=""]').locator('body') : card(page);
}

test('the preview follows what is typed and chosen', async ({ signedIn: page, api }) => {
  await api('POST', '/events', { title: 'Certificate expires soon', body: 'long '.repeat(2000) });
  await page.goto('/channels/new?kind=slack');
  await expect(card(page)).toContainText('Disk almost full');
  await expect(page.getByText(/\d of 12,000 characters/)).toBeVisible();

  await page.getByText('Templates', { exact: true }).click();
  await field(page, 'Title template').pressSequentially('[{{ severity | upcase }}] {{ title }}');
  await expect(card(page)).toContainText('[CRITICAL] Disk almost full');
  await field(page, 'State to preview').selectOption('Resolved');
  await expect(card(page)).toContainText('Resolved');

  await field(page, 'Event to preview').selectOption('Sample list of findings');
  await expect(card(page)).toContainText('config/prod.env:4');
  await expect(card(page)).not.toContainText('DB_PASSWORD');
  await field(page, 'Show snippets').click();
  await expect(card(page)).toContainText('DB_PASSWORD');

  await field(page, 'Event to preview').selectOption('Certificate expires soon');
  await expect(card(page)).toContainText('[INFO] Certificate expires soon');
  await expect(page.getByRole('status').filter({ hasText: /shortened/i })).toBeVisible();
  await page.getByRole('tab', { name: 'JSON' }).click();
  const payload = JSON.parse(await page.getByRole('group', { name: 'payload' }).innerText());
  expect(payload.blocks[0].text.text).toContain('[INFO] Certificate expires soon');
});

test('every kind draws markup in an event as the text it is', async ({ signedIn: page, api }) => {
  const markup = '<img src=x> <b>hi</b> [a](b)';
  await api('POST', '/events', { title: 'Markup', body: markup });
  const { data: kinds } = await api('GET', '/channel-kinds');
  await page.goto('/channels/new?kind=inbox');
  await field(page, 'Event to preview').selectOption('Markup');
  for (const { id, previewFormat } of kinds) {
    await test.step(id, async () => {
      await field(page, 'Kind').selectOption(id);
      await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
      const drawn = drawing(page, previewFormat);
      // Some kinds disarm markup with an invisible space, or with look-alike brackets.
      const text = async () =>
        (await drawn.innerText()).replaceAll('\u200B', '').replaceAll('‹', '<').replaceAll('›', '>');
      await expect.poll(text).toContain(markup);
      await expect(drawn.locator('img')).toHaveCount(0);
    });
  }
});

test('every kind has an accessible editor, wide and on a phone', async ({ signedIn: page, api }) => {
  test.slow();
  const { data: kinds } = await api('GET', '/channel-kinds');
  expect(kinds).toHaveLength(17);
  await page.goto('/channels/new?kind=inbox');
  for (const { id, previewFormat, fields } of kinds) {
    await test.step(id, async () => {
      await field(page, 'Kind').selectOption(id);
      await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
      await expect(drawing(page, previewFormat)).toContainText('Disk almost full on db-1');
      await page
        .locator('details')
        .evaluateAll((all) => all.forEach((part) => part.setAttribute('open', '')));
      for (const { label } of fields.filter((setting: any) => !setting.showWhen))
        await expect(field(page, label).first()).toBeVisible();
      await page.setViewportSize(PHONE);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
      await page.setViewportSize({ width: 1280, height: 900 });
      await expectAccessible(page);
    });
  }
});
