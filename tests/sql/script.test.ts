import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { splitScript } from '@/lib/data-sources/script/split';
import { substitute, variablesOf } from '@/lib/data-sources/script/substitute';
import { MYSQL, POSTGRES } from '@/lib/data-sources/script/syntax';
import { Tokens } from '@/lib/data-sources/script/tokens';
import { purposeOf } from '@/lib/data-sources/script/verbs';
import { parseRequest } from '@/lib/workflows/steps/sql-http/parse';
import { awkwardText, pastedValues, scripts } from './samples';

const texts = (script: string, syntax = POSTGRES) => splitScript(script, syntax).map(({ text }) => text);
const fill = (text: string, value: string | null, syntax = POSTGRES) =>
  substitute({ text, line: 1 }, syntax, (name) => (name === 'v' ? value : undefined));

describe('splitting', () => {
  test.each([POSTGRES, MYSQL])('finds just the statements of any $family script', (syntax) => {
    const property = fc.property(scripts(syntax.family), ({ sql, statements }) => {
      expect(texts(sql, syntax)).toEqual(statements.map(({ text }) => text));
    });
    fc.assert(property, { seed: 10, numRuns: 400 });
  });

  test('counts lines through a byte-order mark and CRLF, and drops empty statements', () => {
    expect(splitScript('\uFEFF-- a\r\nSELECT 1;;\r\n\r\nSELECT\r\n2;\r\n-- end', POSTGRES)).toEqual([
      { text: 'SELECT 1', line: 2 },
      { text: 'SELECT\r\n2', line: 4 },
    ]);
  });

  test('keeps the body of a routine whole', () => {
    const atomic = 'CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; END';
    expect(texts(`${atomic}; DO $$ BEGIN NULL; END $$`)).toEqual([atomic, 'DO $$ BEGIN NULL; END $$']);
    const routine = 'CREATE PROCEDURE p() BEGIN SELECT 1; END';
    expect(texts(`DELIMITER $$\n${routine}$$\nDELIMITER ;\nCALL p();`, MYSQL)).toEqual([routine, 'CALL p()']);
  });

  test.each([
    ["SELECT 1;\nSELECT 'a", "Line 2: the quote ' is never closed."],
    ['SELECT $x$ a $$', 'Line 1: the quote $x$ is never closed.'],
    ['/* /* */', 'Line 1: the comment is never closed.'],
    ['SELECT 1;'.repeat(1001), 'at most 1000 statements'],
  ])('refusal %#', (script, message) => expect(() => texts(script)).toThrow(message));

  test.each([
    ['commit work', 'commit'],
    ['END', 'commit'],
    ["PREPARE TRANSACTION 'a'", 'commit'],
    ['start /* it */ transaction', 'begin'],
    ['BEGIN NOT ATOMIC SELECT 1; END', undefined],
    ['rollback', 'rollback'],
    ['ROLLBACK WORK TO SAVEPOINT a', undefined],
    ["SELECT 'COMMIT'", undefined],
  ])('%s is %s', (text, control) => expect(purposeOf(text, POSTGRES).control).toBe(control));
});

describe('variables', () => {
  test('a bound one travels beside the statement', () => {
    expect(fill('SELECT #[v]#, #[ v ]#::int', "'")).toMatchObject({
      text: 'SELECT $1, $2::int',
      parameters: ["'", "'"],
    });
    expect(fill('SELECT #[v]#', null, MYSQL)).toMatchObject({ text: 'SELECT ?', parameters: [null] });
  });

  test('those in comments, and PostgreSQL’s own # operators, are none', () => {
    const script = "SELECT j #> '{a}', j #>> '{b}', #a#, '${b}', #[@@TaskInstId]#, #a# -- #c#\n/* #[d]# */";
    expect(variablesOf(script, POSTGRES)).toEqual(['a', 'b', '@@TaskInstId']);
  });

  test.each([
    ['SELECT * FROM orders_#v#', '2027', 'SELECT * FROM orders_2027'],
    ['SELECT * FROM orders_${v}', 'é', 'SELECT * FROM orders_é'],
    ["SELECT '#v#'", "O''Neill", "SELECT 'O''Neill'"],
    ['SELECT "#v#"', "a'b", `SELECT "a'b"`],
    ['SELECT 1 IN (#v#)', "1, -2.5, 'a,''b'", "SELECT 1 IN (1, -2.5, 'a,''b')"],
    ['SELECT 5-#v#', '-1', 'SELECT 5- -1'],
  ])('%s takes %s', (text, value, expected) => expect(fill(text, value).text).toBe(expected));

  test.each([
    ["SELECT '#[v]#'", 'a', 'cannot stand inside quotes', POSTGRES],
    ['DO $$ BEGIN PERFORM #[v]#; END $$', 'a', 'cannot stand inside quotes', POSTGRES],
    ["SELECT '#v#'", "O'Neill", "each ' in its value must be doubled", POSTGRES],
    ["SELECT '#v#'", 'a\\', 'each \\ in its value must be doubled', MYSQL],
    ["SELECT E'#v#'", 'a\\', 'each \\ in its value must be doubled', POSTGRES],
    ['SELECT #v#', '1 OR 1=1', 'outside quotes', POSTGRES],
    ['SELECT #v#', '', 'outside quotes', POSTGRES],
    ['SELECT 1 IN (#v#)', '1, 2) OR (1', 'element 2', POSTGRES],
    ["DO $$ BEGIN PERFORM '#v#'; END $$", '$$', 'would join the quote', POSTGRES],
    ["SELECT #v#'\\'", 'E', 'would join the quote', POSTGRES],
    ['SELECT\n#other#', '', 'Line 2: #other# names no variable', POSTGRES],
  ])('%s refuses %s', (text, value, message, syntax) =>
    expect(() => fill(text, value, syntax)).toThrow(message),
  );

  test.each([POSTGRES, MYSQL])(
    'no value that is taken adds a quote, comment or statement in $family',
    (syntax) => {
      const places = [
        "'#v#'",
        '"#v#"',
        "E'a#v#b'",
        '#v#',
        'a#v#',
        "'#v##v#'",
        "$a$ '#v#' $a$",
        '`#v#`',
        '-#v#',
      ];
      const structure = (text: string, placeholders: boolean) =>
        [...new Tokens(text, syntax, placeholders)]
          .filter((token) => 'closed' in token || token.kind === 'delimiter')
          .map((token) => [token.kind, 'closed' in token && token.closed]);
      let taken = 0;
      const property = fc.property(fc.constantFrom(...places), pastedValues, (place, value) => {
        const script = `SELECT ${place}, 'end'`;
        let text;
        try {
          ({ text } = fill(script, value, syntax));
        } catch (error) {
          return void expect(error.name).toBe('ScriptError');
        }
        taken += 1;
        expect(structure(text, false)).toEqual(structure(script, true));
      });
      fc.assert(property, { seed: 10, numRuns: 1500 });
      expect(taken).toBeGreaterThan(400);
    },
  );
});

describe('_http_request_', () => {
  test('reads lines as people write them', () => {
    const text =
      '\uFEFF URL:https://example.com/a?b=c:d \r\n\r\nMethod : Post\r\nheader: A = b=c\nfield : e=\nfile:f=1';
    expect(parseRequest(text)).toEqual({
      url: 'https://example.com/a?b=c:d',
      method: 'POST',
      headers: [['A', 'b=c']],
      fields: [['e', '']],
      files: [['f', '1']],
    });
  });

  test('a quoted field carries any text', () => {
    const property = fc.property(awkwardText, (value) => {
      const text = `field : a="${value.replaceAll('"', '""')}\nurl : x"\nurl : https://example.com`;
      expect(parseRequest(text).fields).toEqual([['a', `${value}\nurl : x`]]);
    });
    fc.assert(property, { seed: 10 });
  });

  const url = 'url : https://example.com\n';
  test.each([
    ['method : get', 'there is no url line'],
    ['url : file:///report.csv', 'must be an https:// or http:// address'],
    [url + url, 'line 2 is a second url line'],
    [`${url}method : put`, 'get or post'],
    [`${url}cookie : a=b`, 'line 2 must start with url, method'],
    [`${url}header : Accept: text/csv`, 'header : Name=Value'],
    [`${url}header : Content-Length=1`, 'which Tocsin sets itself'],
    [`${url}field : a="b`, 'quoted value'],
    [`${url}file : a=1`, 'needs the line method : post'],
    [`${url}method : post\nfield : a=b`, 'cannot go with field or file', '{}'],
  ])('refusal %#', (text, message, body?: string) => expect(() => parseRequest(text, body)).toThrow(message));
});
