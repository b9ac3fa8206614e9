import fs from 'node:fs';
import { expect, expectAccessible, PHONE, test } from './fixtures';

const FILE = `version: 1
channels:
  - name: Archive
    kind: webhook
    config:
      url: \${ARCHIVE_URL}
      headers:
        - name: Authorization
          value: hidden-header
teams:
  - name: Platform
    recipient: []
`;

test('a file is mended, previewed, applied and exported, and its channel keeps its secret from a new host', async ({
  signedIn: page,
  receiver,
  api,
}) => {
  await page.goto('/settings/config-file');
  const buffer = Buffer.from(`\uFEFF${FILE}`, 'utf16le');
  await expect(page.getByRole('button', { name: 'Preview changes' })).toBeDisabled();
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a file' }).click();
  await (await choosing).setFiles({ name: 'tocsin.yaml', mimeType: 'application/yaml', buffer });
  await expect(page.getByRole('list', { name: 'Problems' }).getByRole('listitem')).toHaveText([
    /Line 6ARCHIVE_URL is not set/,
    /Line 12.*Did you mean “recipients”/,
  ]);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Line 12' }).click();
  await page.keyboard.type('    recipients: []');
  await page.getByLabel('ARCHIVE_URL').fill(receiver.url);
  await page.getByRole('button', { name: 'Preview changes' }).click();
  await expect(page.getByText('Would create 2, update 0 and delete 0')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Changes' })).not.toContainText('hidden');
  await page.getByRole('button', { name: 'Apply', exact: true }).click();
  await expect(page.getByText(/^whsec_/)).toBeVisible();
  await page.setViewportSize(PHONE);
  await expectAccessible(page);

  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export tocsin.yaml' }).click();
  expect(fs.readFileSync(await (await downloading).path(), 'utf8')).toContain('url: ${CHANNEL_ARCHIVE_URL}');

  await page.goto(`/channels/${(await api('GET', '/channels')).data[0].id}`);
  await page.getByRole('button', { name: 'Replace URL' }).click();
  await page.getByLabel('URL', { exact: true }).fill(receiver.url.replace('127.0.0.1', 'localhost'));
  await page.getByRole('button', { name: /^Save/ }).click();
  await expect(page.getByRole('group', { name: 'header 1' })).toContainText(
    'Enter this again: “URL” changed',
  );
});
