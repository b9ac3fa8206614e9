import type { Syntax } from './syntax';
import { isCode, Tokens } from './tokens';

export type Control = 'begin' | 'commit' | 'rollback';

const OPENING_TOKENS = 4;

const CONTROLS: [RegExp, Control][] = [
  // MariaDB's `BEGIN NOT ATOMIC` opens a block of code.
  [/^(BEGIN(?! NOT )|START TRANSACTION) /, 'begin'],
  [/^(COMMIT(?! PREPARED )|END|PREPARE TRANSACTION) /, 'commit'],
  [/^(ROLLBACK|ABORT) (?!PREPARED |(WORK |TRANSACTION )?TO )/, 'rollback'],
];

const CHANGES_NOTHING =
  /^(SELECT|VALUES|TABLE|SHOW|DESC|DESCRIBE|EXPLAIN|SET|USE|SAVEPOINT|RELEASE|ROLLBACK|\()$/;
const CHANGES_ROWS = /^(INSERT|UPDATE|DELETE|MERGE|REPLACE)$/;

export interface Purpose {
  /** Its first word, in capitals. */
  verb: string;
  control?: Control;
  /** As far as its words show: a function that it calls may write too. */
  writes: boolean;
  /** Whether it makes or drops a temporary table. */
  temporary: boolean;
}

export function purposeOf(text: string, syntax: Syntax): Purpose {
  const words: string[] = [];
  for (const token of new Tokens(text, syntax)) {
    if (isCode(token))
      words.push(text.slice(token.start, Math.min(token.end, token.start + 20)).toUpperCase());
    if (words.length === OPENING_TOKENS && words[0] !== 'WITH') break;
  }
  const [verb = ''] = words;
  const opening = `${words.slice(0, OPENING_TOKENS).join(' ')} `;
  const control = CONTROLS.find(([pattern]) => pattern.test(opening))?.[1];
  const writes =
    verb === 'WITH'
      ? words.some((word, index) => CHANGES_ROWS.test(word) && words[index + 1] !== '(')
      : !control && !CHANGES_NOTHING.test(verb);
  return { verb, control, writes, temporary: /^(CREATE|DROP) TEMP(ORARY)? /.test(opening) };
}
