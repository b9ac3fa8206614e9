import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createChannel, updateChannel } from '@/lib/channels/manage';
import { dataSources } from '@/lib/data-sources/resource';
import { htmlToText } from '@/lib/interface-table/orders/html-text';
import { Refusal } from '@/lib/interface-table/orders/order';
import { readOrder } from '@/lib/interface-table/orders/read-order';
import { readParameters } from '@/lib/interface-table/orders/task';
import { listRequests } from '@/lib/interface-table/read';
import { REQUEST_COLUMNS } from '@/lib/interface-table/table/definition';
import { DAY, MINUTE } from '@/lib/platform/clock';
import { workflows } from '@/lib/workflows/resource';
import { startSlack } from '../chat-apps/set-up';
import { createAppDatabase } from '../support/app-database';
import { MAIL, serve } from './bench';
import { testInterfaceTable } from './either-dialect';

let db: Awaited<ReturnType<typeof createAppDatabase>>;
beforeAll(async () => void (db = await createAppDatabase()));
afterAll(() => db.drop());

const trigger = (name: string, when: string, body: string) => [
  `CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NEW; END $$`,
  `CREATE TRIGGER ${name} ${when} FOR EACH ROW EXECUTE FUNCTION ${name}()`,
];

testInterfaceTable({
  db: () => db,
  orderTrigger: (table) => [
    'CREATE TABLE orders (id int, email text)',
    ...trigger(
      'confirm',
      'AFTER INSERT ON orders',
      `INSERT INTO ${table} (send_to, subject, body) VALUES (NEW.email, 'Order ' || NEW.id, 'Thank you')`,
    ),
  ],
  refusingTrigger: (table) =>
    trigger(
      'refuse',
      `BEFORE UPDATE ON ${table}`,
      `IF NEW.subject = 'cursed' THEN RAISE 'cursed' USING ERRCODE = 'ZZ001'; END IF`,
    ),
  series: (count) => `generate_series(1, ${count}) seq`,
});

test('an email goes out as written, to its own recipients alone', async () => {
  const { app, insert, work, addSender, states } = await serve(db);
  const mail = await addSender();
  const body = '<h1>Paid</h1><table><tr><td>Tea</td><td>4 &euro;</td></tr></table>';
  const lists = {
    send_to: '"Buyer, EU" <a@example.com>; b@example.com',
    copy_to: 'c@example.com',
    bcc: 'd@example.com',
  };
  await insert({ ...lists, subject: 'Paid\r\nBcc: e@example.com', body, body_type: 'html' });
  await work();
  const [{ recipients, raw, mail: parsed }] = mail.received;
  expect(recipients).toEqual(['a', 'b', 'c', 'd'].map((name) => `${name}@example.com`));
  expect(raw).not.toMatch(/\bd@example\.com/);
  expect([parsed.subject, parsed.html.trim()]).toEqual(['Paid Bcc: e@example.com', body]);
  expect(parsed.text).toMatch(/Paid\s+Tea 4 €/);

  await app.runtime.db.workspace.updateMany({ data: { requireVerifiedAddresses: true } });
  await insert(MAIL);
  await work();
  expect([await states(), mail.received.length]).toEqual(['CF', 1]);
});

test('senders are tried in order, and take turns until one recovers', async () => {
  const { app, insert, rows, states, work, addSender } = await serve(db);
  const [first, second, unnamed] = [
    await addSender('a@example.com'),
    await addSender('b@example.com'),
    await addSender('c@example.com'),
  ];
  second.refuse.CONNECT = '421 Busy';
  const row = { ...MAIL, use_mail_acct: 'gone@example.com, B@example.com, a@example.com' };
  await insert(row);
  await work(4);
  expect((await rows())[0].result_message).toBe('Sent through “a@example.com”.');
  expect((await app.deliveries()).map(({ status }) => status)).toEqual(['suppressed', 'delivered']);

  first.refuse.CONNECT = '421 Busy';
  await insert(row);
  await work(4);
  expect((await rows())[1]).toMatchObject({
    state: 'E',
    result_message: expect.stringContaining('SMTP 421'),
  });
  second.refuse.CONNECT = undefined;
  await app.pass(MINUTE);
  await work();
  expect(await states()).toBe('CC');
  expect([first, second, unnamed].map(({ received }) => received.length)).toEqual([1, 1, 0]);

  first.refuse.CONNECT = undefined;
  for (const sender of [first, second, unnamed]) sender.refuse['RCPT TO'] = '550 No such user';
  await insert({ ...MAIL, use_mail_acct: '*' });
  await work(5);
  expect((await rows())[2]).toMatchObject({
    state: 'F',
    result_message: expect.stringMatching(/^Not sent(.*SMTP 550){3}/),
  });
});

test('what waits past its expiry is not sent, and no fallback channel gets it', async () => {
  const { app, insert, rows, states, pollOnly, work, addSender } = await serve(db);
  const [mail, fallback] = [await addSender(), await app.addChannel('webhook', { filter: null })];
  await updateChannel(app.admin, mail.id, { fallbackChannelId: fallback.id });
  await insert(MAIL);
  await pollOnly();
  app.clock.advance(DAY);
  await work(2);
  expect([await states(), mail.received]).toEqual(['F', []]);

  await app.runtime.db.channelState.update({
    where: { channelId: mail.id },
    data: { pausedAt: app.clock.now(), pauseReason: 'credential' },
  });
  await insert(MAIL);
  await work();
  expect(await states()).toBe('FE');
  await app.pass(DAY);
  expect((await rows())[1]).toMatchObject({
    state: 'F',
    result_message: expect.stringContaining('exp_time passed'),
  });
  expect(await app.deliveries({ channelId: fallback.id })).toEqual([]);
});

test('Slack requests keep to the allow-list, reach each destination, and are never folded into a digest', async () => {
  const slack = await startSlack();
  const { app, source, table, insert, rows, states, work } = await serve(
    db,
    {},
    { TOCSIN_BASE_URL_SLACK: slack.url },
  );
  const [hook, forbidden] = [await app.addChannel('slack'), await app.addChannel('slack')];
  const bot = await createChannel(app.admin, {
    name: 'Bot',
    kind: 'slack-app',
    config: { botToken: slack.botToken },
  });
  await dataSources.update(app.admin, source.id, {
    interface: { allow: ['slack'], slackChannelIds: [hook.id, bot.id] },
  });
  const row = { oper_type: 'S', body: 'Stock is low <!channel>' };
  await insert(
    { ...row, slack_app_name: ` ${hook.name.toUpperCase()}` },
    { ...row, slack_app_name: 'bot', send_to: '#ops, Primary@example.com,U03BACKUP0, #OPS' },
    { ...row, slack_app_name: 'bot', send_to: '#general, #nowhere' },
    { ...row, slack_app_name: forbidden.name },
    MAIL,
  );
  await work(5);
  expect(await states()).toBe('CCFFF');
  expect((await rows()).slice(2).map((each) => each.result_message)).toEqual([
    expect.stringMatching(/^Sent to only 1 of 2. #nowhere: /),
    `This data source may not use the Slack channel “${forbidden.name}”.`,
    'This data source may not send email.',
  ]);
  expect([hook.hits.length, slack.messages.length, forbidden.hits.length]).toEqual([1, 4, 0]);
  expect(slack.messages[0].text).not.toContain('<!channel>');

  await db.query(
    `INSERT INTO ${table} (oper_type, slack_app_name, body) SELECT 'S', $1, 'n' || n FROM generate_series(1, 100) n`,
    [hook.name],
  );
  await work(2);
  expect(await app.runtime.db.delivery.count({ where: { type: 'digest' } })).toBe(0);
  expect(hook.hits[1].raw).toContain('n1');
});

test('a workflow is started with the variables that it lets in, and its outcome comes back', async () => {
  const { app, source, insert, rows, states, work } = await serve(db);
  const hook = await app.addChannel('webhook', { filter: null });
  const steps = [
    { id: 'tell', type: 'notify', config: { channelIds: [hook.id], title: 'Order {{ variables.order }}' } },
  ];
  const variables = [{ name: 'order', external: true }, { name: 'inside' }];
  const { id } = await workflows.create(app.admin, { name: 'Allowed', steps, variables });
  await workflows.create(app.admin, { name: 'Other', steps, variables });
  const [allowed, other] = await app.runtime.db.workflow.findMany({ orderBy: { number: 'asc' } });
  await dataSources.update(app.admin, source.id, { interface: { workflowIds: [id] } });
  const row = { oper_type: 'T', task_id: allowed.number };
  await insert(
    { ...row, task_params: ' order = a=1 ;' },
    { ...row, task_params: 'inside=1' },
    { ...row, task_id: other.number },
  );
  await work();
  expect(await states()).toBe('CFF');
  const run = await app.runtime.db.run.findFirstOrThrow();
  expect(run).toMatchObject({ trigger: 'interface-table', startedBy: 'erp' });
  expect(await rows()).toMatchObject([
    { task_inst_id: String(run.number), mail_id: null, result_message: `Run #${run.number} succeeded.` },
    { result_message: 'task_params: “inside”: The workflow does not let this be set from outside.' },
    { result_message: `This data source may not start workflow ${other.number}.` },
  ]);
  expect(hook.hits.map(({ json }) => json.data.title)).toEqual(['Order a=1']);
  expect((await listRequests(app.admin, source.id, { state: 'c' })).data).toMatchObject([
    { title: 'Allowed', runId: run.id },
  ]);
});

test('an existing table is adopted as it is, and one that cannot be used is announced once', async () => {
  await db.query(`CREATE TABLE sqlmessenger_intf (
    rec_id serial PRIMARY KEY, oper_type char(1), subject varchar(500), body varchar(4000), body_type char(8), send_to text,
    copy_to text, use_mail_acct text, slack_app_name text, task_id numeric, task_params text, exp_time timestamp,
    create_time timestamp, state char(1), state_time timestamp, result_message varchar(255) CHECK (result_message ~ '^[ -~]*$'), mail_id int,
    task_inst_id numeric, system_id int, data_source_id int, own_note text)`);
  const { app, insert, rows, work, addSender, status } = await serve(db, { table: 'SQLMessenger_Intf' });
  await addSender();
  const ops = await app.addChannel();
  expect(await status()).toMatchObject({
    status: 'failing',
    lastError: expect.stringContaining('lacks these columns: bcc.'),
  });
  await app.pass(12 * MINUTE, 3 * MINUTE);
  expect(ops.taken()).toEqual(['interface-table.failed The interface table of “erp” keeps failing']);

  await db.query('ALTER TABLE sqlmessenger_intf ADD bcc text');
  await insert(MAIL, { ...MAIL, send_to: 'nobody' }, { ...MAIL, state: 'D', system_id: 7 });
  await work();
  expect(await rows()).toMatchObject([
    { state: 'C' },
    { state: 'F', result_message: expect.stringContaining('nobody') },
    { state: 'D' },
  ]);
  expect(await status()).toMatchObject({ status: 'polling', failingSince: null });
});

test.each([
  [
    '<title>No</title><style>p {}</style><P>One\n two<br>three</P><!-- no --><p>1 &lt; 2',
    'One two\nthree\n\n1 < 2',
  ],
  ['<ul>\n <li>Tea\n <li>Milk</ul>', '- Tea\n- Milk'],
  ['<a href="https://example.com/?a=1&amp;b=2">Pay</a>', 'Pay (https://example.com/?a=1&b=2)'],
  ['<a href=https://example.com>https://example.com</a>', 'https://example.com'],
  [`${'<blockquote>'.repeat(20_000)}deep`, 'deep'],
])('HTML becomes text: %#', (html, text) => expect(htmlToText(html)).toBe(text));

test('whatever a row holds, it is an order or a refusal', () => {
  const channels = [
    { id: '1', name: 'a', kind: 'email', enabled: true, from: 'a@example.com' },
    { id: '2', name: 'b', kind: 'slack-app', enabled: true },
  ];
  const means: any = {
    settings: { allow: ['email', 'slack', 'task'], slackChannelIds: null },
    channels,
    toText: htmlToText,
  };
  const text = fc.oneof(
    fc.constantFrom('', '', 'M', 'S', 'T', 'HTML', '1', 'a@example.com'),
    fc.string({ unit: 'binary' }),
  );
  const values = fc.record(Object.fromEntries(REQUEST_COLUMNS.map((name) => [name, text])));
  fc.assert(
    fc.property(values, (given: any) => {
      try {
        expect(
          JSON.stringify(readOrder({ recId: '1', requestId: '', secondsLeft: 1, values: given }, means)),
        ).not.toContain('\\u0000');
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
  fc.assert(
    fc.property(
      fc.dictionary(
        fc.stringMatching(/^\w+$/),
        fc.stringMatching(/^[^;]*$/).map((value) => value.trim()),
      ),
      (given) => {
        const written = Object.entries(given)
          .map((pair) => pair.join(' = '))
          .join(';\r\n');
        expect(Object.entries(readParameters(written))).toEqual(Object.entries(given));
      },
    ),
    { seed: 1 },
  );
});
