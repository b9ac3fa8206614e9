import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { SqlTest } from '@/lib/data-sources/script/schema';
import { awkwardText, pastedValues, scripts } from './samples';

export interface Server {
  /** Test SQL on a data source without auto-commit, or on one with it. */
  run(sql: string, more?: object, autoCommit?: boolean): Promise<SqlTest>;
  query(sql: string): Promise<any[]>;
}

export const lastRows = ({ statements, error }: SqlTest) =>
  error ?? statements.findLast(({ columns }) => columns.length > 0)?.rows;

/** What must hold on every kind of server. Only the server itself can show that it reads SQL as Tocsin does. */
export function serverCases(family: 'postgres' | 'mysql', server: Server) {
  const commit = true;
  let tables = 0;
  async function table() {
    const name = `t${++tables}`;
    await server.query(`CREATE TABLE ${name} (n int)`);
    const stored = async () => (await server.query(`SELECT n FROM ${name} ORDER BY n`)).map(({ n }) => n);
    return { name, stored, add: (n: number) => `INSERT INTO ${name} VALUES (${n});\n` };
  }

  test('any script is split where the server ends its statements', async () => {
    const samples = fc.sample(scripts(family), { seed: 10, numRuns: 100 });
    const result = await server.run(samples.map(({ sql }) => sql).join(';\n'));
    expect(result.error).toBeUndefined();
    expect(result.statements.map(({ rows }) => rows[0][0])).toEqual(
      samples.flatMap(({ statements }) => statements.map(({ value }) => value)),
    );
  });

  test('any bound value arrives unchanged', async () => {
    const values = fc.sample(awkwardText, { seed: 10, numRuns: 100 });
    const sql = `SELECT ${values.map((_, index) => `#[v${index}]#`).join()}`;
    const variables = Object.fromEntries(values.map((value, index) => [`v${index}`, value]));
    expect(lastRows(await server.run(sql, { variables }))).toEqual([values]);
  });

  test('any pasted value is refused, or is read as the one text that it stands in', async () => {
    let taken = 0;
    const property = fc.asyncProperty(pastedValues, async (v) => {
      const result = await server.run("SELECT '#v#', 'end'", { variables: { v } });
      if (result.error) return void expect(result.error).toContain('must be doubled');
      const text = v.replaceAll("''", "'");
      expect(lastRows(result)).toEqual([[family === 'mysql' ? text.replaceAll('\\\\', '\\') : text, 'end']]);
      taken += 1;
    });
    await fc.assert(property, { seed: 10, numRuns: 25 });
    expect(taken).toBeGreaterThan(10);
  });

  test('a script that changes what a backslash means has its later values checked by the new rule', async () => {
    const [escapes, literal] =
      family === 'mysql'
        ? ["SET sql_mode = ''", "SET sql_mode = 'NO_BACKSLASH_ESCAPES'"]
        : ['SET standard_conforming_strings = off', 'SET standard_conforming_strings = on'];
    const read = async (mode: string, v: string) =>
      lastRows(await server.run(`${mode}; SELECT '#v#'`, { variables: { v } }));
    expect(await read(escapes, 'a\\')).toContain('each \\ in its value must be doubled');
    expect(await read(escapes, 'a\\\\')).toEqual([['a\\']]);
    expect(await read(literal, 'a\\\\')).toEqual([['a\\\\']]);
  });

  test('only what a COMMIT follows is kept', async () => {
    const { add, stored } = await table();
    const result = await server.run(`${add(1)}commit;\n${add(2)}ROLLBACK;\n${add(3)}BEGIN;\n${add(4)}`, {
      commit,
    });
    expect(result).toMatchObject({
      success: true,
      committed: true,
      warnings: [expect.stringContaining('line 5')],
    });
    expect(await stored()).toEqual([1]);
  });

  test('auto-commit keeps each statement, but not a transaction that is left open', async () => {
    const { add, stored } = await table();
    await server.run(`${add(1)}BEGIN;${add(2)}`, { commit }, true);
    expect(await stored()).toEqual([1]);
  });

  test.each([false, true])('a test rolls back in spite of COMMIT (auto-commit: %s)', async (autoCommit) => {
    const { name, add, stored } = await table();
    const sql = `BEGIN;${add(1)}COMMIT;${add(2)}ROLLBACK;${add(3)}COMMIT; SELECT n FROM ${name} ORDER BY n`;
    const result = await server.run(sql, {}, autoCommit);
    expect(lastRows(result)).toEqual([['1'], ['3']]);
    expect(result.committed).toBe(false);
    expect(await stored()).toEqual([]);
  });

  test('the error column stops the script, but only with a row', async () => {
    const { name, add, stored } = await table();
    const check = `SELECT concat('Found ', n) AS _SQLMessenger_Error_ FROM ${name};\n`;
    const result = await server.run(`${check}${add(7)}${check}COMMIT`, { commit });
    expect(result).toMatchObject({ success: false, error: 'Found 7', committed: false });
    expect(await stored()).toEqual([]);
  });

  test('a bad value stops the script before its first statement, and a bad statement names its line', async () => {
    const { add, stored } = await table();
    const refused = await server.run(`${add(1)}COMMIT;\nSELECT #v#`, { commit, variables: { v: '1; --' } });
    expect(refused.error).toContain('Line 3: #v# stands outside quotes');
    expect((await server.run(`${add(1)}SELECT * FROM nowhere; COMMIT`, { commit })).error).toMatch(
      /^Line 2: .*nowhere/,
    );
    expect(await stored()).toEqual([]);
  });
}
