import { button, field } from './channel-fixtures';
import { expect, test } from './fixtures';

test('Test SQL asks for variables, shows the rows and rolls back unless told otherwise', async ({
  signedIn: page,
  api,
}) => {
  const source = await api('POST', '/data-sources', { name: 'Scratch', kind: 'scratch' });
  const testSql = (sql: string) => api('POST', `/data-sources/${source.id}/test-sql`, { sql, commit: true });
  const stored = async () => (await testSql('SELECT text FROM notes')).statements[0].rows;
  await testSql('CREATE TABLE notes (text text); COMMIT');
  const steps = [{ id: 'note', type: 'sql', config: { dataSourceId: source.id, sql: 'SELECT 1' } }];
  const workflow = await api('POST', '/workflows', {
    name: 'Note',
    variables: [{ name: 'who', default: 'Ops' }],
    steps,
  });

  await page.goto(`/workflows/${workflow.id}/edit?step=note`);
  const editor = page.getByRole('textbox', { name: 'Script', exact: true });
  await editor.fill('INSERT INTO notes VALUES () RETURNING text; COMMIT');
  for (let left = ') RETURNING text; COMMIT'.length; left > 0; left--) await editor.press('ArrowLeft');
  await button(page, 'Insert a value into Script').click();
  await page.getByRole('option', { name: /^who/ }).click();
  await expect(editor).toContainText('VALUES (#[who]#)');

  await button(page, 'Test SQL').click();
  await expect(field(page, 'who')).toHaveValue('Ops');
  await field(page, 'who').fill('O’Neill; --');
  await page.getByRole('dialog').getByRole('button', { name: 'Run' }).click();
  await expect(page.getByRole('cell', { name: 'O’Neill; --' })).toBeVisible();
  await expect(page.getByText('Rolled back.')).toBeVisible();
  expect(await stored()).toEqual([]);
  await page.getByLabel('Let COMMIT take effect').check();
  await button(page, 'Run and commit').click();
  await expect(page.getByText('Committed.')).toBeVisible();
  expect(await stored()).toEqual([['O’Neill; --']]);
});
