import fc from 'fast-check';

/** Text made of everything that can open or close something in SQL. */
export const awkwardText = fc
  .array(
    fc.constantFrom(
      ...`' '' " "" \` \\ \\\\ ; -- # /* */ $$ $a$ $1 ? , ( ) a E 1 - é 日`.split(' '),
      ' ',
      '\n',
    ),
    { maxLength: 8 },
  )
  .map((parts) => parts.join(''))
  // `#a#` would be a variable.
  .filter((text) => !/#[\p{L}\d]+#/u.test(text));

const doubled = (text: string, mark: string) => text.replaceAll(mark, mark + mark);

export const LITERALS = {
  postgres: [
    (text: string) => `'${doubled(text, `'`)}'`,
    (text: string) => `E'${text.replace(/['\\]/g, '\\$&')}'`,
    (text: string) => `$quote$${text}$quote$`,
  ],
  mysql: [
    (text: string) => `'${doubled(doubled(text, '\\'), `'`)}'`,
    (text: string) => `'${text.replace(/['\\]/g, '\\$&')}'`,
    (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`,
  ],
};

const line = (text: string) => text.replaceAll('\n', ' ');
const block = (text: string) => text.replace(/[*/]/g, '');

const COMMENTS = {
  postgres: [
    (text: string) => `--${line(text)}\r\n`,
    (text: string) => `/* ${block(text)} /* ; */ ${block(text)} */`,
  ],
  mysql: [
    (text: string) => `-- ${line(text)}\n`,
    (text: string) => `# ${line(text)}\n`,
    (text: string) => `/* ${block(text)} */`,
  ],
};

/** A script of queries among comments, with the one value that each must give. */
export function scripts(family: 'postgres' | 'mysql') {
  const comment = fc
    .tuple(fc.constantFrom(...COMMENTS[family]), awkwardText)
    .map(([write, text]) => write(text));
  const statement = fc
    .tuple(fc.constantFrom(...LITERALS[family]), awkwardText, comment, comment)
    .map(([write, value, before, within]) => ({ value, before, text: `SELECT ${within} ${write(value)}` }));
  return fc.array(statement, { minLength: 1, maxLength: 4 }).map((statements) => ({
    statements,
    sql: statements.map(({ before, text }) => `${before}${text}`).join(';'),
  }));
}

/** Values as they come, and as a careful caller prepares them. */
export const pastedValues = fc.oneof(
  awkwardText,
  awkwardText.map((text) => doubled(doubled(text, '\\'), `'`)),
);
