import { expect, firing, PHONE, test } from './fixtures';

test.slow();

test('a runbook built in the editor is run from an incident on a phone, and retried where it failed', async ({
  signedIn: page,
  api,
  receiver,
}) => {
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const step = (name: string) => page.getByRole('listitem', { name, exact: true });
  const addStep = async (type: string) => {
    await button('Add step').click();
    await page.getByRole('menuitem', { name: type }).click();
  };

  await page.goto('/workflows/new?template=blank');
  await page.getByLabel('Name', { exact: true }).fill('Restart the shop');
  await addStep('Manual step');
  await step('manual').getByLabel('Instructions', { exact: true }).fill('Drain {{ event.labels.host }}');
  await addStep('HTTP request');
  await button('Add workflow').click();
  const url = step('http').getByLabel('URL', { exact: true });
  await expect(url).toHaveAccessibleDescription('Required');
  await url.fill(receiver.url);
  await expect(page.getByRole('list', { name: 'Problems' })).toBeHidden();
  await step('http')
    .getByLabel('Body', { exact: true })
    .fill('{"note": {{ steps.manual.output.note | json }}}');
  await step('manual').getByLabel('Id', { exact: true }).fill('drain');

  await page.getByRole('tab', { name: 'YAML' }).click();
  const yaml = page.getByRole('textbox', { name: 'Workflow as YAML' });
  await expect(yaml).toContainText('steps.drain.output.note');
  await yaml.press('ControlOrMeta+End');
  await page.keyboard.insertText('descripton: Drains a host first');
  await button('Add workflow').click();
  await page
    .getByRole('list', { name: 'Problems' })
    .getByRole('button', { name: /^Line \d+$/ })
    .click();
  await page.keyboard.insertText('description: Drains a host first');
  await page.getByRole('tab', { name: 'Forms' }).click();
  await expect(page.getByLabel('Description')).toHaveValue('Drains a host first');

  await button('Dry run').click();
  await button('Start dry run').click();
  await expect(page.getByRole('dialog').getByRole('listitem', { name: 'http' })).toContainText('Succeeded');
  expect(receiver.taken).toEqual([]);
  await button('Dismiss').click();
  await button('Add workflow').click();
  await expect(page.getByRole('heading', { name: 'Restart the shop' })).toBeVisible();

  await api('POST', '/events', firing('The shop is down', { labels: { host: 'web-1' } }));
  const [incident] = (await api('GET', '/incidents')).data;
  receiver.answer = [503, 'Busy'];
  await page.setViewportSize(PHONE);
  await page.goto(`/incidents/${incident.id}`);
  const runbooks = page.getByRole('region', { name: 'Runbooks' });
  await button('Run a workflow').click();
  await page.getByRole('button', { name: /^Restart the shop/ }).click();
  await button('Start run').click();
  await expect(runbooks).toContainText('Drain web-1');
  await runbooks.getByLabel('What you did').fill('Drained');
  await button('Complete step').click();
  await expect(runbooks).toContainText('Failed');

  await runbooks.getByRole('link', { name: 'Restart the shop' }).click();
  await expect(step('http')).toContainText('503');
  await expect(page.getByRole('link', { name: /The shop is down/ })).toBeVisible();
  receiver.answer = [200, 'ok'];
  await button('Retry from the failed step').click();
  await expect(step('http')).toContainText('Succeeded');
  expect(receiver.taken).toEqual([{ note: 'Drained' }]);
});
