import { expect, test, vi } from 'vitest';
import { dataSources } from '@/lib/data-sources/resource';
import { LEASE_MS } from '@/lib/interface-table/poller';
import { workflows } from '@/lib/workflows/resource';
import { type AppDatabase, MAIL, serve } from './bench';

export interface DialectCases {
  db(): AppDatabase;
  /** Statements that make `orders` and a trigger on it which inserts into the table. */
  orderTrigger(table: string): string[];
  /** Statements that make every update of a row with the subject 'cursed' fail. */
  refusingTrigger(table: string): string[];
  /** A FROM clause with this many rows, numbered `seq`. */
  series(count: number): string;
}

/** What the interface table does alike on PostgreSQL and MariaDB. */
export function testInterfaceTable({ db, orderTrigger, refusingTrigger, series }: DialectCases) {
  test('a trigger on orders sends an email, and a rolled-back order sends nothing', async () => {
    const { app, table, rows, work, addSender, status } = await serve(db());
    const mail = await addSender();
    for (const statement of orderTrigger(table)) await db().query(statement);
    const shop = await db().connect();
    await shop.query('BEGIN');
    await shop.query(`INSERT INTO orders VALUES (1, 'never@example.com')`);
    await db().query(`INSERT INTO orders VALUES (2, 'Käufer 🛒<buyer@example.com>')`);
    await work();
    await shop.query('ROLLBACK');
    await work(1);

    expect(mail.received).toMatchObject([
      {
        sender: 'shop@example.com',
        recipients: ['buyer@example.com'],
        mail: { subject: 'Order 2', html: false },
      },
    ]);
    expect(mail.received[0].mail.text.trim()).toBe('Thank you');
    expect(mail.received[0].mail.to.value[0].name).toBe('Käufer 🛒');
    const [delivery] = await app.runtime.db.delivery.findMany();
    expect(await app.deliveries()).toMatchObject([{ title: 'Order 2', status: 'delivered' }]);
    const [row] = await rows();
    expect(row).toMatchObject({ state: 'C', result_message: 'Sent through “shop@example.com”.' });
    expect([row.mail_id, row.data_source_id].map(Number)).toEqual([
      Number(delivery.number),
      (await status()).number,
    ]);
    expect(row.system_id).toMatch(/^\d{9}$/);
    expect(await status()).toMatchObject({ status: 'polling', counts: { A: 0, C: 1 } });
  });

  test('a bad row fails alone, with its reason, and finished rows move to the archive', async () => {
    const { app, source, table, insert, rows, states, work, addSender, status } = await serve(db());
    const mail = await addSender();
    for (const statement of refusingTrigger(table)) await db().query(statement);
    const bad: [object, string][] = [
      [{ oper_type: 'Q' }, 'oper_type: must be M, S or T'],
      [{ send_to: 'buyer@example.com, nobody' }, 'send_to: “nobody” is not an email address'],
      [{ send_to: null }, 'at least one recipient'],
      [{ body_type: 'PDF' }, 'body_type: must be TEXT or HTML'],
      [{ body: 'x'.repeat(250_001) }, 'body: at most 250,000 characters'],
      [{ exp_time: '2020-01-01' }, 'It expired'],
      [{ use_mail_acct: 'other@example.com' }, 'use_mail_acct: no email channel'],
      [{ oper_type: 'S', slack_app_name: 'none' }, 'no Slack channel named “none”'],
      [{ oper_type: 'T' }, 'task_id: give the workflow’s number'],
      [{ oper_type: 'T', task_id: 999 }, 'no workflow with the number 999'],
    ];
    const asTyped = { ...MAIL, oper_type: ' m ', body_type: 'text', state: 'a', exp_time: null };
    await insert({ ...MAIL, subject: 'cursed' }, ...bad.map(([row]) => ({ ...MAIL, ...row })), asTyped);
    await work();
    expect(await states()).toBe(`A${'F'.repeat(bad.length)}C`);
    const outcomes = (await rows()).slice(1, -1).map((row) => row.result_message);
    expect(outcomes).toEqual(bad.map(([, reason]) => expect.stringContaining(reason)));
    expect(mail.received).toHaveLength(1);
    expect((await status()).lastError).toMatch(/^Row 1 could not be taken: .*cursed/);

    const finished = (await rows()).slice(1);
    expect(await rows(`${table}_h`)).toEqual([]);
    await dataSources.update(app.admin, source.id, { interface: { archiveAfterSeconds: 0 } });
    await work(1);
    expect([await states(), await rows(`${table}_h`)]).toEqual(['A', finished]);
  });

  test('a crash at either side of acting on a row leaves it acted on once', async () => {
    const { app, insert, states, pollOnly, work, addSender } = await serve(db());
    const mail = await addSender();
    const steps = [{ id: 'wait', type: 'manual' }];
    const { id } = await workflows.create(app.admin, { name: 'Restock', steps });
    const { number } = await app.runtime.db.workflow.findUniqueOrThrow({ where: { id } });
    const { sql } = app.runtime;
    const transaction = sql.transaction.bind(sql);

    for (const dies of ['before', 'after']) {
      await insert({ ...MAIL, subject: dies }, { oper_type: 'T', task_id: number });
      const known = await app.runtime.db.interfaceRequest.count();
      const crash = vi.spyOn(sql, 'transaction').mockImplementation(async (work) => {
        let admits = false;
        const result = await transaction(async (inner) => {
          const answer = await work(inner);
          admits = (await inner.query('SELECT FROM interface_requests')).length > known;
          if (admits && dies === 'before') throw new Error('crash');
          return answer;
        });
        if (admits) throw new Error('crash');
        return result;
      });
      await pollOnly();
      crash.mockRestore();
      expect(app.errors.splice(0)).toEqual([new Error('crash')]);
      expect(await states()).toMatch(/DD$/);
      await work();
    }
    expect(await states()).toBe('CDCD');
    expect(mail.received.map(({ mail }) => mail.subject)).toEqual(['before', 'after']);
    expect(await app.runtime.db.run.count()).toBe(2);
  });

  test('10,000 rows are taken in one poll, once each, though a second worker takes the lease over', async () => {
    const { app, table, pollOnly, addSender, status } = await serve(db(), { pollSeconds: 3600 });
    await addSender();
    const other = await app.addProcess();
    await db().query(
      `INSERT INTO ${table} (send_to, subject) SELECT 'a@example.com', concat('n', seq) FROM ${series(10_000)}`,
    );
    app.clock.advance(3_600_000);
    const first = pollOnly();
    await vi.waitUntil(() => app.runtime.db.interfaceRequest.count(), { timeout: 60_000 });
    app.clock.advance(LEASE_MS);
    await Promise.all([first, pollOnly(other)]);

    expect([...app.errors, ...other.errors]).toEqual([]);
    expect((await status()).lastError).toBeNull();
    expect(await db().query(`SELECT DISTINCT state FROM ${table}`)).toEqual([{ state: 'D' }]);
    const counted = 'SELECT count(*)::int AS count, count(DISTINCT title)::int AS titles FROM deliveries';
    expect(await app.runtime.sql.query(counted)).toEqual([{ count: 10_000, titles: 10_000 }]);
  });

  test('the application may withdraw a row, reset it, delete it or hold it locked', async () => {
    const { table, insert, rows, states, pollOnly, work, addSender } = await serve(db());
    const mail = await addSender();
    await insert(...['withdrawn', 'reset', 'deleted', 'held'].map((subject) => ({ ...MAIL, subject })), {
      ...MAIL,
      state: 'X',
    });
    await pollOnly();
    await db().query(`UPDATE ${table} SET state = 'X' WHERE rec_id = 1`);
    await db().query(`UPDATE ${table} SET state = 'A' WHERE rec_id = 2`);
    await db().query(`DELETE FROM ${table} WHERE rec_id = 3`);
    const shop = await db().connect();
    await shop.query('BEGIN');
    await shop.query(`SELECT 1 FROM ${table} WHERE rec_id = 4 FOR UPDATE`);
    await pollOnly();
    await work();
    expect(await states()).toBe('XCDX');
    await shop.query('COMMIT');
    await work(1);
    expect(await states()).toBe('XCCX');
    expect((await rows())[0].result_message).toBe('Withdrawn before it was sent.');
    expect(mail.received.map(({ mail }) => mail.subject).sort()).toEqual(['deleted', 'held', 'reset']);
  });
}
