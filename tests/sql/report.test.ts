import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { DAY, MINUTE } from '@/lib/platform/clock';
import { REPORT_LIMITS } from '@/lib/workflows/steps/report/definition';
import { startMailServer } from '../support/mail-server';
import { SesStandIn } from '../support/stand-ins/ses';
import { SlackStandIn } from '../support/stand-ins/slack';
import { sharedWorld } from './support';

const [slack, smtp] = [await new SlackStandIn().start(), await startMailServer()];
const ses = await new SesStandIn().start();
const world = sharedWorld(async () => ({ TOCSIN_BASE_URL_SLACK: slack.url, TOCSIN_BASE_URL_SES: ses.url }));
let mailId: string;
let slackId: string;

beforeAll(async () => {
  const mail = { ...smtp.account, from: 'tocsin@example.com', to: 'finance@example.com' };
  mailId = (await world.create('/channels', { kind: 'email', config: mail })).id;
  const chat = { botToken: slack.botToken, destination: '#ops' };
  slackId = (await world.create('/channels', { kind: 'slack-app', config: chat })).id;
});
beforeEach(() => {
  smtp.received.length = 0;
  world.app.clock.advance(MINUTE);
});
afterAll(() => Promise.all([slack.close(), smtp.close(), ses.close()]));

const step = (sql: string, more: object = {}) => ({
  type: 'report',
  sql,
  title: 'Orders',
  channelIds: [mailId],
  ...more,
});
const report = (sql: string, more?: object, input?: object) => world.run([step(sql, more)], {}, input);
const attached = (index = 0) => smtp.received[index].mail.attachments[0];

const AWKWARD = `
  SELECT * FROM (VALUES
    (9007199254740993, -5, 1.10, 12345678901234567.891, date '2027-03-14', timestamp '2027-03-14 02:30:05',
      timestamp '2027-03-14 02:30:05.123456', true, '=1+1', E'日本語 مرحبا 😀\\r\\n"a", <b> & c'),
    (1, NULL, -0.25, 0, date '1900-03-01', NULL, NULL, false, '-1+1', '007')
  ) AS t(big, n, price, vast, day, at, precise, paid, "@formula", text)`;
const TEXT = '日本語 مرحبا 😀\r\n"a", <b> & c';

test('a CSV file holds every value exactly, and no formula', async () => {
  const run = await report(AWKWARD, { format: 'csv', fileName: 'Заказы/{{ report.rowCount }}.CSV' });
  expect(smtp.received[0].mail.subject).toBe('Orders');
  expect(attached().filename).toBe('Заказы 2.csv');
  expect(attached().content.toString()).toMatch(/^\uFEFF/);
  expect(parse(attached().content, { bom: true })).toEqual([
    ['big', 'n', 'price', 'vast', 'day', 'at', 'precise', 'paid', "'@formula", 'text'],
    [
      '9007199254740993',
      '-5',
      '1.10',
      '12345678901234567.891',
      '2027-03-14',
      '2027-03-14 02:30:05',
      '2027-03-14 02:30:05.123456',
      'true',
      "'=1+1",
      TEXT,
    ],
    ['1', '', '-0.25', '0', '1900-03-01', '', '', 'false', "'-1+1", '007'],
  ]);
  expect(await world.app.deliveries({ q: run.traceId })).toMatchObject([
    { status: 'delivered', type: 'workflow.report' },
  ]);
});

test('a spreadsheet has numbers and dates where they are exact, and text elsewhere', async () => {
  await report(AWKWARD, { format: 'xlsx' });
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(attached().content)).worksheets;
  expect([2, 3].map((row) => Array.from(sheet.getRow(row).values).slice(1))).toEqual([
    [
      '9007199254740993',
      -5,
      1.1,
      '12345678901234567.891',
      new Date('2027-03-14'),
      new Date('2027-03-14T02:30:05Z'),
      '2027-03-14 02:30:05.123456',
      true,
      '=1+1',
      TEXT,
    ],
    ['1', undefined, -0.25, '0', new Date('1900-03-01'), undefined, undefined, false, '-1+1', '007'],
  ]);
  expect(sheet.getCell('C2').numFmt).toBe('0.00');
});

test('a table is drawn in the message as text, and a long one goes along whole as CSV', async () => {
  await report("SELECT n, '<img src=x>' AS note FROM generate_series(1, 150) n", {
    body: 'From {{ report.first.n }}',
  });
  const { html, text } = smtp.received[0].mail;
  expect(html).toContain('<td align="right">100</td><td>&lt;img src=x&gt;</td>');
  expect(html).not.toContain('>101<');
  expect(text).toContain('From 1\n\nOrders.csv has 150 rows. Here are the first 100.');
  expect(parse(attached().content)).toHaveLength(151);
});

test('Slack gets the table as literal text, and the file as an upload', async () => {
  const channelIds = [slackId];
  await world.run([
    step("SELECT '<!channel>' AS note", { channelIds }),
    step('SELECT 1 AS n', { channelIds, format: 'csv' }),
  ]);
  await world.app.pass(MINUTE);
  expect(JSON.stringify(slack.messages)).toContain('{"type":"text","text":"note\\n<!channel>"}');
  expect(slack.files).toMatchObject([
    { filename: 'Orders.csv', channel: 'C05OPS0000', bytes: Buffer.from('\uFEFFn\r\n1\r\n') },
  ]);
});

test('SES carries the file, and a webhook the table', async () => {
  const config = { ...ses.account, from: 'tocsin@example.com', to: 'finance@example.com' };
  const [{ id }, hook] = [
    await world.create('/channels', { kind: 'ses', config }),
    await world.app.addChannel(),
  ];
  await report('SELECT 1 AS n', { format: 'csv', channelIds: [id] });
  await report('SELECT 1.10 AS n', { channelIds: [hook.id] });
  expect(ses.sent[0].Content.Simple.Attachments).toMatchObject([
    { FileName: 'Orders.csv', RawContent: Buffer.from('\uFEFFn\r\n1\r\n').toString('base64') },
  ]);
  expect(hook.hits[0].json.data.table).toEqual({ columns: [{ name: 'n', numeric: true }], rows: [['1.10']] });
  await world.api('DELETE', `/channels/${hook.id}`);
});

test('split by a column, each recipient gets only their own rows, in the query’s order', async () => {
  const sql = `
    SELECT n, repeat('x', 200) AS filler,
      (ARRAY['a@example.com', ' A@Example.com', 'Sales <b@example.com>; a@example.com', NULL])[n % 4 + 1] AS owner
    FROM generate_series(0, 3999) n`;
  const run = await report(sql, {
    format: 'csv',
    splitBy: 'Owner',
    title: '{{ report.rowCount }} for {{ report.recipient }}',
  });
  const got = smtp.received.map(({ recipients, mail }, index) => {
    const rows = parse(attached(index).content, { bom: true, columns: true });
    return [recipients, mail.subject, Object.keys(rows[0]), rows.map(({ n }) => Number(n))];
  });
  const numbers = (...rests: number[]) => [...Array(4000).keys()].filter((n) => rests.includes(n % 4));
  expect(got.sort()).toEqual([
    [['a@example.com'], '3000 for a@example.com', ['n', 'filler'], numbers(0, 1, 2)],
    [['b@example.com'], '1000 for b@example.com', ['n', 'filler'], numbers(2)],
  ]);
  expect(run.steps[0].output.warnings).toEqual(['1,000 rows had no Owner, and went to nobody.']);
});

test('a bad address fails alone', async () => {
  const run = await report("SELECT 1, unnest(ARRAY['nobody', 'a@example.com']) AS owner", {
    splitBy: 'owner',
  });
  expect(await world.app.deliveries({ q: run.traceId })).toMatchObject([
    { status: 'failed' },
    { status: 'delivered' },
  ]);
});

test('on a timetable, an empty report is skipped if wanted', async () => {
  const { app, database } = world;
  await database.query('CREATE TABLE late (id int)');
  const steps = world.chain([step('SELECT id FROM late', { skipWhenEmpty: true })]);
  const { id } = await world.create('/workflows', { steps, timetable: { cron: '0 6 * * *' } });
  await app.pass(DAY);
  expect(smtp.received).toEqual([]);
  await database.query('INSERT INTO late VALUES (42)');
  await app.pass(DAY);
  await world.api('DELETE', `/workflows/${id}`);
  await report('SELECT id FROM late WHERE false');
  expect(smtp.received.map(({ mail }) => /42|no rows/.exec(mail.text)?.[0])).toEqual(['42', 'no rows']);
});

test('a dry run shows rows and sends nothing, and a step that is run again sends nothing more', async () => {
  const dry = await report('SELECT 1 AS n', {}, { dryRun: true });
  expect(dry.steps[0].output).toMatchObject({ sent: false, reportCount: 1, rows: [{ n: '1' }] });
  const { id } = await report('SELECT 1 AS n', { format: 'csv' });
  // As if the worker had died between queueing the report and recording the step.
  const { db, clock } = world.app.runtime;
  await db.run.update({ where: { id }, data: { status: 'running', finishedAt: null } });
  await db.runStep.updateMany({
    where: { runId: id },
    data: { status: 'running', finishedAt: null, dueAt: clock.now() },
  });
  await world.app.settle();
  expect((await world.api('GET', `/runs/${id}`)).json).toMatchObject({
    status: 'succeeded',
    files: { length: 1 },
  });
  expect(smtp.received).toHaveLength(1);
});

test.each([
  [`SELECT generate_series(0, ${REPORT_LIMITS.rows})`, {}, 'at most 500,000 rows'],
  [
    "SELECT n, n || '@example.com' AS owner FROM generate_series(0, 1000) n",
    { splitBy: 'owner' },
    'at most 1,000 recipients',
  ],
  ["SELECT repeat('x', 100000) FROM generate_series(1, 251)", { format: 'csv' }, 'over the limit of 25 MB'],
  ["SELECT repeat('x', 32768) AS note", { format: 'xlsx' }, 'the column note has a longer value'],
  ['SELECT 1 AS n', { splitBy: 'owner' }, 'no column owner to split by. It has n.'],
  ["SELECT 'Books are open' AS _tocsin_error_", {}, 'Books are open'],
  ['SELECT 1 / (2000 - n) FROM generate_series(1, 2000) n', {}, 'division by zero'],
])('%s sends nothing, and says why', async (sql, more, message) => {
  expect(await report(sql, more)).toMatchObject({ error: expect.stringContaining(message), files: [] });
  expect(smtp.received).toEqual([]);
});

test('a file is not sent to a channel that would drop it', async () => {
  const { id } = await world.create('/channels', { kind: 'inbox' });
  expect((await report('SELECT 1', { format: 'csv', channelIds: [id] })).error).toContain('carries no files');
});
