import { type Document, type ErrorCode, LineCounter, parseDocument, visit, type YAMLError } from 'yaml';
import { AppError } from '@/lib/platform/errors';
import { fillPlaceholders } from './placeholders';
import { type Position, Problems } from './problems';
import { FILE_TOO_LARGE, MOST_FILE_LENGTH } from './schema';

export interface ParsedYaml {
  document: Document.Parsed;
  positionAt(offset: number): Position;
}

const QUOTE_IT = 'Check the indentation, and put text that holds “: ” in quotes';

const EXPLANATIONS: Partial<Record<ErrorCode, string>> = {
  MULTIPLE_DOCS: 'A second YAML document starts here. A file holds one',
  BLOCK_AS_IMPLICIT_KEY: QUOTE_IT,
  MULTILINE_IMPLICIT_KEY: `This is not “key: value”. ${QUOTE_IT}`,
  BAD_SCALAR_START: 'Text that starts with this character must be in quotes',
  BAD_DQ_ESCAPE: 'A backslash in double quotes is an escape. Use single quotes, or write it twice',
  RESOURCE_EXHAUSTION: 'This is nested too deeply',
};

/** The parser's own words may quote the text, which may be a secret. */
function explain({ code, message }: YAMLError, line: string): string {
  if (/^[^[{]*[[{].*[^'"]\$\{/.test(line))
    return 'Inside { } or [ ], a placeholder must be in quotes: "${NAME}"';
  return EXPLANATIONS[code] ?? `This is not valid YAML: ${message.replace(/: .*/s, '')}`;
}

/** Every scalar stays text, to be read once its field's type is known. Throws if it is not YAML. */
export function parseYaml(file: string): ParsedYaml {
  if (file.length > MOST_FILE_LENGTH) throw new AppError('too-large', FILE_TOO_LARGE);
  const text = file.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const lineCounter = new LineCounter();
  const options = { lineCounter, schema: 'failsafe', prettyErrors: false, uniqueKeys: false };
  const document = parseDocument(text, options);
  const positionAt = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };

  const problems = new Problems();
  const lines = text.split('\n');
  // These make the parser stumble over everything after them, so they are told alone.
  const refuseLines = (odd: RegExp, message: string): void =>
    lines.forEach((line, index) => {
      const column = line.search(odd) + 1;
      if (column > 0) problems.add('', message, { line: index + 1, column });
    });
  refuseLines(/\uFFFD/, 'This character could not be decoded. Save the file as UTF-8');
  if (document.errors.some(({ code }) => code === 'TAB_AS_INDENT'))
    refuseLines(/^ *\t\s*[^\s#]/, 'YAML is indented with spaces, and this line has a tab');
  if (document.errors.length > 0)
    refuseLines(
      /^ *(- +)?(\w+:|-)?\u00A0/,
      'This line has a non-breaking space where YAML needs a plain one',
    );
  problems.throwIfAny();

  const toldLines = new Set<number>();
  for (const error of document.errors) {
    const position = positionAt(error.pos[0]);
    if (!toldLines.has(position.line))
      problems.add('', explain(error, lines[position.line - 1]?.slice(0, 500) ?? ''), position);
    toldLines.add(position.line);
  }
  problems.throwIfAny();
  return { document, positionAt };
}

/** The variables that a file's values name. Those in comments do not count. */
export function variablesIn(file: string): string[] {
  const names = new Set<string>();
  visit(parseYaml(file).document, {
    Scalar(key, { value }) {
      if (key !== 'key') for (const name of fillPlaceholders(String(value), {}).unset) names.add(name);
    },
  });
  return [...names];
}
