import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { configOf } from '../config-file/workspace';
import { createTestApp } from '../support/test-app';

const examplesIn = (page: string) =>
  [...fs.readFileSync(`docs/${page}.md`, 'utf8').matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) =>
    parse(text),
  );

test('the manual’s examples and a query monitor apply, and their export changes nothing', async () => {
  const [[task, paging], [report]] = [examplesIn('sql-tasks'), examplesIn('reports')];
  const workspace = configOf((await createTestApp()).admin);
  const file = {
    version: 1,
    channels: [{ name: 'Finance mail', kind: 'inbox' }],
    dataSources: [{ name: 'Shop', kind: 'postgres', config: { url: 'postgres://shop@127.0.0.1/shop' } }],
    monitors: [{ name: 'Stuck', kind: 'query', config: { dataSource: 'Shop', sql: 'SELECT 1' } }],
    workflows: [...task.workflows, ...report.workflows, { name: 'Read', steps: paging }],
  };
  await workspace.apply(stringify(file));
  const exported = await workspace.exported();
  expect(exported.match(/dataSource: Shop/g)).toHaveLength(4);
  expect((await workspace.apply(exported)).changes).toEqual([]);
});
