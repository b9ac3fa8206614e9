import { afterAll, beforeAll, expect, test } from 'vitest';
import { chosenPace } from '@/lib/channels/kinds/mail/pace';
import { updateChannel } from '@/lib/channels/manage';
import { dataSources } from '@/lib/data-sources/resource';
import { HOUR } from '@/lib/platform/clock';
import { createAppDatabase } from '../support/app-database';
import { MAIL, serve } from './bench';

let db: Awaited<ReturnType<typeof createAppDatabase>>;
beforeAll(async () => void (db = await createAppDatabase()));
afterAll(() => db.drop());

const fill = (table: string, count: number) =>
  db.query(
    `INSERT INTO ${table} (send_to, subject) SELECT 'a@example.com', n FROM generate_series(1, ${count}) n`,
  );

test('a backlog delays no page, however mild, and is still sent hours later', async () => {
  const { app, table, states, pollOnly, work, addSender } = await serve(db);
  const mail = await addSender();
  await updateChannel(app.admin, mail.id, { filter: {} });
  await fill(table, 15);
  await pollOnly();
  await app.settle();
  expect(mail.received).toHaveLength(10);

  // The clock stands still, so these go on what the backlog left of the burst.
  await app.emit(
    ['info', 'critical'].map((severity) => ({
      title: severity,
      severity,
      status: 'firing',
      dedupKey: severity,
    })),
  );
  await app.settle();
  expect(mail.received.slice(10).map(({ recipients }) => recipients)).toEqual([
    ['ops@example.com'],
    ['ops@example.com'],
  ]);

  await app.pass(3 * HOUR);
  await work(1);
  expect(await states()).toBe('C'.repeat(15));
});

test('an urgent notice that only borrows the type of bulk mail is sent', async () => {
  const { app, addSender } = await serve(db);
  const mail = await addSender();
  await updateChannel(app.admin, mail.id, { filter: {} });
  await app.emit({ title: 'Urgent', type: 'interface-table.message', severity: 'critical' });
  await app.settle();
  expect(mail.received).toHaveLength(1);
});

test('a mail channel keeps the pace that it is given', async () => {
  const { app, table, pollOnly, work, addSender } = await serve(db);
  const mail = await addSender();
  await updateChannel(app.admin, mail.id, { config: { messagesPerMinute: 240 } });
  await fill(table, 20);
  await pollOnly();
  await app.settle();
  await work(2);
  expect(mail.received).toHaveLength(10 + 2 * 4);

  const usual = { intervalMs: 1000, burst: 20 };
  expect(
    [undefined, 1, 30, 60, 6000].map((messagesPerMinute) => chosenPace({ messagesPerMinute }, usual)),
  ).toEqual([
    usual,
    { intervalMs: 60_000, burst: 1 },
    { intervalMs: 2000, burst: 10 },
    usual,
    { intervalMs: 10, burst: 100 },
  ]);
});

test('a row that a deleted data source left under way ends at its expiry, and is not sent again', async () => {
  const { app, source, table, insert, rows, states, pollOnly, work, addSender } = await serve(db);
  const mail = await addSender();
  await insert(MAIL);
  await pollOnly();
  await dataSources.delete(app.admin, source.id);
  const settings = { table, pollSeconds: 1 };
  await dataSources.create(app.admin, {
    name: 'erp',
    kind: 'postgres',
    config: { url: db.url },
    interface: settings,
  });
  await work(2);
  expect(await states()).toBe('D');
  await db.query(`UPDATE ${table} SET exp_time = '2020-01-01'`);
  await work(1);
  expect(await rows()).toMatchObject([
    { state: 'F', result_message: expect.stringContaining('may have been carried out') },
  ]);
  expect(mail.received).toHaveLength(1);
});
