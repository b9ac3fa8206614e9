import { beforeAll, describe, expect, test } from 'vitest';
import { MINUTE } from '@/lib/platform/clock';
import { apiAs } from '../support/api';
import { serverCases } from './server-cases';
import { sharedWorld } from './support';

const world = sharedWorld();
const testSql = (body: object, id = world.dataSourceId) =>
  world.api('POST', `/data-sources/${id}/test-sql`, body);
const notes = async () =>
  (await world.database.query('DELETE FROM notes RETURNING text')).map(({ text }) => text);
let autoCommitId: string;

beforeAll(async () => {
  autoCommitId = (await world.addSource({ autoCommit: true })).id;
  await world.database.query('CREATE TABLE notes (text text)');
});

describe('Test SQL on PostgreSQL', () => {
  serverCases('postgres', {
    run: async (sql, more, autoCommit) =>
      (await testSql({ sql, ...more }, autoCommit ? autoCommitId : undefined)).json,
    query: (sql) => world.database.query(sql),
  });

  test('shows the first rows, counts them all, and is audited without its text', async () => {
    const { json } = await testSql({
      sql: 'SELECT n FROM generate_series(1, #[last]#::int) n',
      variables: { last: 250 },
    });
    expect(json.statements[0]).toMatchObject({ verb: 'SELECT', rowCount: 250, rows: { length: 100 } });
    const [entry] = (await world.api('GET', '/audit-entries')).json.data;
    expect(entry.action).toBe('data-source.sql-tested');
    expect(JSON.stringify(entry)).not.toContain('generate_series');
  });

  test('finds the line of a mistake within a statement, and of a variable without a value', async () => {
    expect((await testSql({ sql: 'SELECT 1;\nSELECT 1,\n  oops' })).json.error).toMatch(/^Line 3: .*"oops"/);
    expect((await testSql({ sql: 'SELECT #[constructor]#' })).json.error).toContain('names no variable');
  });
});

describe('the sql step', () => {
  test('takes variables, the event and earlier rows, and passes exact values on', async () => {
    const run = await world.run(
      [
        {
          sql: 'SELECT 9007199254740993 AS id, 1.10 AS id, #[who]# AS who, #[@@taskinstid]# AS run, #[incident.title]# AS none',
        },
        {
          sql: "INSERT INTO notes VALUES (concat_ws(' ', #[steps.s1.output.rows.0.id]#, #[event.labels.team]#)); COMMIT",
        },
      ],
      { variables: [{ name: 'who' }] },
      { variables: { who: "O'Neill; --" }, event: { title: 'Hello', labels: { team: '支付' } } },
    );
    expect(run.steps[0].output.rows).toEqual([
      { id: '9007199254740993', id_2: '1.10', who: "O'Neill; --", run: String(run.number), none: null },
    ]);
    expect(run.steps[1].output).toMatchObject({ committed: true, warnings: [] });
    expect(await notes()).toEqual(['9007199254740993 支付']);
  });

  test('says when it rolled a change back, and keeps only the rows that fit', async () => {
    const sql = "INSERT INTO notes VALUES ('a'); SELECT repeat('é', 1000) FROM generate_series(1, 2000)";
    const { output } = (await world.run([{ sql }])).steps[0];
    expect(output).toMatchObject({ committed: false, rowCount: 2000, truncated: true });
    expect(output.warnings).toEqual(['No COMMIT follows the change on line 1, so a run rolls it back.']);
    expect(await notes()).toEqual([]);
  });

  test('the error column ends the run, even from a step that is optional and has retries', async () => {
    const step = { required: false, retries: 3 };
    const run = await world.run([{ sql: "SELECT 'No stock' AS _tocsin_error_", step }, { sql: 'SELECT 1' }]);
    expect(run).toMatchObject({ status: 'failed', error: expect.stringContaining('No stock') });
    expect(run.steps[0]).toMatchObject({ attempts: 1, error: 'No stock' });
    expect(run.steps[1].output).toBeNull();
  });

  test('a dry run reads, and stops where the script would write', async () => {
    const steps = [
      { sql: 'SELECT 1 AS n' },
      { sql: "INSERT INTO notes VALUES ('a'); COMMIT", dataSourceId: autoCommitId },
    ];
    const run = await world.run(steps, {}, { dryRun: true });
    expect(run.status).toBe('succeeded');
    expect(run.steps[0].output.rows).toEqual([{ n: '1' }]);
    expect(run.steps[1].output.warnings[0]).toContain('The dry run stopped');
    expect(await notes()).toEqual([]);
  });

  test('only admins see its script and rows', async () => {
    const { id, workflowId } = await world.run([{ sql: "SELECT 'payroll' AS text" }]);
    const viewer = await apiAs(world.app.admin, 'viewer');
    for (const path of [`/runs/${id}`, `/workflows/${workflowId}`]) {
      const { status, json } = await viewer('GET', path);
      expect([status, JSON.stringify(json).includes('payroll')]).toEqual([200, false]);
    }
  });

  test.each([
    ['SELECT #[typo]#', 'The workflow has no variable typo'],
    ["SELECT '#[@@TaskId]#'", 'cannot stand inside quotes'],
    ['SELECT #[@@GetGlobalVarForHTTPCmd(key)]#', 'only in an HTTP from SQL step'],
    ['SELECT #[steps.other.output]#', 'does not depend on'],
    ['-- nothing', 'Holds no statement'],
  ])('%s is refused on saving', async (sql, message) => {
    const { json } = await world.api('POST', '/workflows', {
      name: 'Refused',
      steps: world.chain([{ sql }]),
    });
    expect(json.errors).toEqual([{ field: 'steps.0.config.sql', message: expect.stringContaining(message) }]);
  });
});

describe('a query monitor', () => {
  const monitor = (sql: string, dataSourceId = world.dataSourceId) => ({
    kind: 'query',
    config: { dataSourceId, sql },
  });

  test('alerts while its query returns rows', async () => {
    const { app, database } = world;
    const hook = await app.addChannel();
    const { id } = await world.create('/monitors', {
      ...monitor('SELECT text FROM notes'),
      intervalSeconds: 60,
    });
    await app.pass(MINUTE);
    expect(hook.hits).toEqual([]);
    await database.query("INSERT INTO notes SELECT 'Order ' || n FROM generate_series(1, 12) n");
    await app.pass(2 * MINUTE, MINUTE);
    expect(hook.hits[0].json.data.body).toMatch(/returns 12 rows[^]*text: Order 1\n[^]*and 2 more rows/);
    await notes();
    await app.pass(2 * MINUTE, MINUTE);
    expect(hook.hits.map(({ json }) => json.type)).toEqual(['incident.opened', 'incident.resolved']);
    await world.api('DELETE', `/monitors/${id}`);
  });

  test('cannot write, and a query that fails is a failure', async () => {
    const { json } = await world.api(
      'POST',
      '/monitors/test',
      monitor("INSERT INTO notes VALUES ('a')", autoCommitId),
    );
    expect(json).toMatchObject({ status: 'critical', summary: expect.stringContaining('read-only') });
    expect(await notes()).toEqual([]);
  });

  test('needs a data source of its own workspace', async () => {
    const other = await apiAs(await world.app.otherWorkspace());
    const { json } = await other('POST', '/monitors', { name: 'Theirs', ...monitor('SELECT 1') });
    expect(json.errors).toMatchObject([{ field: 'config.dataSourceId' }]);
  });
});
