import { expect, test } from 'vitest';
import type { Session } from '@/lib/data-sources/dialects/types';
import type { SessionOptions } from '@/lib/data-sources/open';

interface SessionCases {
  open(options?: SessionOptions): Promise<Session>;
  sleep: string;
  series(count: number): string;
}

/** What a session does alike on PostgreSQL and MariaDB. */
export function testSessions({ open, sleep, series }: SessionCases) {
  test('values come back exact, and only what is committed stays', async () => {
    const session = await open();
    const marks = [1, 2, 3, 4].map(session.dialect.placeholder);
    const values = ['9007199254740993', '1.10', `Zoë’s 注文 🛒 \\ '`, '2027-03-09'];
    await session.run('CREATE TABLE exact (big bigint, price decimal(9, 2), words text, day date)');
    for (const end of ['rollback', 'commit'] as const) {
      await session.begin();
      expect((await session.run(`INSERT INTO exact VALUES (${marks})`, values)).rowCount).toBe(1);
      await session[end]();
    }
    const { columns, rows } = await session.run('SELECT * FROM exact');
    expect([columns.map(({ type }) => type), rows]).toEqual([
      ['integer', 'decimal', 'text', 'date'],
      [values],
    ]);
    expect((await session.run(`SELECT * FROM exact WHERE big = ${marks[0]}`, [values[0]])).rows).toEqual([
      values,
    ]);
    await expect(session.run('SELECT 1; SELECT 2')).rejects.toMatchObject({ fault: 'statement' });
    await expect((await open({ readOnly: true })).run('DELETE FROM exact')).rejects.toThrow(/read.only/i);
  });

  test('a statement is stopped at its time limit, or when told to', async () => {
    await expect((await open({ timeoutMs: 100 })).run(sleep)).rejects.toMatchObject({ fault: 'timeout' });
    const stop = new AbortController();
    const running = (await open({ signal: stop.signal })).run(sleep);
    stop.abort();
    await expect(running).rejects.toMatchObject({ fault: 'aborted' });
  });

  test('a long result is streamed whole, or kept in part', async () => {
    const session = await open();
    let count = 0;
    for await (const batch of (await session.stream(`SELECT seq FROM ${series(20_000)}`)).batches)
      count += batch.length;
    expect(count).toBe(20_000);
    const kept = await session.run(`SELECT seq FROM ${series(30)}`, [], { maxRows: 2 });
    expect(kept).toMatchObject({ rows: [['1'], ['2']], rowCount: 30, truncated: true });
  });
}
