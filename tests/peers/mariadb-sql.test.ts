import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { lastRows, serverCases } from '../sql/server-cases';
import { startInstance } from '../support/instance';
import { startMailServer } from '../support/mail-server';
import { startMariaDb } from '../support/mariadb';
import { startReceiver } from '../support/receiver';

let tocsin, server, database, dataSourceId, autoCommitId;
const post = async (path: string, body: object) => (await tocsin.api('POST', path, body)).json();
const run = (sql: string, more = {}, autoCommit = false) =>
  post(`/data-sources/${autoCommit ? autoCommitId : dataSourceId}/test-sql`, { sql, ...more });

beforeAll(async () => {
  [tocsin, server] = await Promise.all([startInstance({ env: { TOCSIN_RATE_LIMIT: '0' } }), startMariaDb()]);
  database = await server.createDatabase();
  const source = { kind: 'mysql', config: { url: database.url, tls: 'disable' } };
  dataSourceId = (await post('/data-sources', { name: 'Shop', ...source })).id;
  autoCommitId = (await post('/data-sources', { name: 'Eager', ...source, autoCommit: true })).id;
  await database.query('CREATE TABLE notes (n int)');
});
afterAll(() => Promise.all([tocsin?.stop(), server?.stop()]));

serverCases('mysql', { run, query: (sql) => database.query(sql) });

test('a test runs nothing that MariaDB would commit by itself', async () => {
  const routine = 'DELIMITER //\nCREATE PROCEDURE keep() BEGIN INSERT INTO notes VALUES (1); COMMIT; END//';
  expect(await run(routine, { commit: true })).toMatchObject({ success: true, committed: true });
  for (const sql of ['INSERT INTO notes VALUES (1); DROP TABLE notes', 'CALL keep()'])
    expect((await run(sql)).error).toContain('would commit this statement at once');
  expect(await database.query('SELECT * FROM notes')).toEqual([]);
});

test('a CREATE does not switch a script to auto-commit, and ROW_COUNT() works', async () => {
  const result = await run(
    'CREATE TABLE other (n int); INSERT INTO notes VALUES (1), (2); SELECT ROW_COUNT()',
    { commit: true },
  );
  expect(lastRows(result)).toEqual([['2']]);
  expect(await database.query('SELECT * FROM notes')).toEqual([]);
});

test('a paged API is read into a table, which a report then sends exactly and a monitor watches', async () => {
  const [api, smtp] = [await startReceiver(), await startMailServer()];
  onTestFinished(smtp.close);
  api.reply = ({ url }) =>
    url.endsWith('2')
      ? [200, '{"id": "9007199254740993", "name": "=日本語 😀"}']
      : [200, JSON.stringify({ id: '18446744073709551615', name: 'a\\b', next: `${api.url}?page=2` })];
  await database.query(
    "CREATE TABLE orders (id bigint unsigned, name text, total decimal(22, 2) DEFAULT -1.10, at datetime(6) DEFAULT '2027-03-14 02:30:00.000001')",
  );
  const mail = { ...smtp.account, from: 'tocsin@example.com', to: 'finance@example.com' };
  const channel = await post('/channels', { name: 'Mail', kind: 'email', config: mail });
  const read = {
    dataSourceId,
    sql: `SELECT 'url : ${api.url}' AS _http_request_`,
    replySql: `
      SET @body = #[@@HTTPResponseBody]#;
      INSERT INTO orders (id, name) VALUES (JSON_VALUE(@body, '$.id'), JSON_VALUE(@body, '$.name')); COMMIT;
      SELECT CONCAT('url : ', JSON_VALUE(@body, '$.next')) AS _http_request_`,
  };
  const sql =
    'CREATE TEMPORARY TABLE picked AS SELECT * FROM orders; SELECT * FROM picked WHERE id > #[@@TaskId]# ORDER BY id';
  const send = { dataSourceId, sql, format: 'csv', title: 'Orders', channelIds: [channel.id] };
  const steps = [
    { id: 'read', type: 'sql-http', config: read },
    { id: 'send', type: 'report', config: send, dependsOn: ['read'] },
  ];
  const { id } = await post(
    `/workflows/${(await post('/workflows', { name: 'Orders', steps })).id}/runs`,
    {},
  );
  const stored = async () => (await tocsin.api('GET', `/runs/${id}`)).json();
  await expect.poll(async () => (await stored()).finishedAt, { timeout: 60_000 }).not.toBeNull();
  expect((await stored()).error).toBeNull();
  await expect.poll(() => smtp.received, { timeout: 60_000 }).toHaveLength(1);
  expect(parse(smtp.received[0].mail.attachments[0].content, { from: 2 })).toEqual([
    ['9007199254740993', "'=日本語 😀", '-1.10', '2027-03-14 02:30:00.000001'],
    ['18446744073709551615', 'a\\b', '-1.10', '2027-03-14 02:30:00.000001'],
  ]);

  const check = (query: string) =>
    post('/monitors/test', { kind: 'query', config: { dataSourceId: autoCommitId, sql: query } });
  expect(await check('SELECT id FROM orders')).toMatchObject({
    status: 'critical',
    summary: 'The query returns 2 rows.',
  });
  expect((await check('DELETE FROM orders')).summary).toContain('READ ONLY');
});
