import { Document, isCollection, isMap, isNode, isSeq, parseDocument, visit } from 'yaml';
import { fieldsOf, itemsOf, type Shape } from '@/lib/config-file/shape';
import { isRecord } from '@/lib/platform/json';
import { SECRET_MASK } from '@/lib/workflows/schema';
import { BLANK_DRAFT, BLANK_STEP, BLANK_VARIABLE, type Draft } from '../editor/draft';
import { type ListNames, withNames } from './names';
import { WORKFLOW_SHAPE } from './workflow-shape';

const LONGEST_INLINE_LIST = 60;
/** What an editor would trim or could not show, and so is written as an escape. */
const FRAGILE = /[^\S\n]\n|^\s|[\p{Cc}\u2028\u2029\uFEFF\uFFFD-\uFFFF](?<![\n\t])/u;
const UNESCAPED_BY_JSON = /[\u007F-\u009F\u2028\u2029\uFEFF\uFFFD-\uFFFF]/g;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function apartFrom(blank: object, values: object): object {
  const blanks = new Map(Object.entries(blank));
  return Object.fromEntries(Object.entries(values).filter(([key, value]) => !isSame(value, blanks.get(key))));
}

/** In the schema's order, without what goes without saying. */
function tidied(value: unknown, shape: Shape): unknown {
  if (Array.isArray(value)) return value.map((item) => tidied(item, itemsOf(shape)));
  if (!isRecord(value)) return value;
  const { fields } = fieldsOf(shape, (key) => String(value[key]));
  const said = [...new Set([...fields.keys(), ...Object.keys(value)])].filter(
    (key) => Object.hasOwn(value, key) && !isSame(value[key], fields.get(key)?.default),
  );
  return Object.fromEntries(said.map((key) => [key, tidied(value[key], fields.get(key) ?? {})]));
}

/** A step is known again by its id, wherever it has moved. */
function copyComments(from: unknown, to: unknown): void {
  if (!isNode(from) || !isNode(to)) return;
  Object.assign(to, { comment: from.comment, commentBefore: from.commentBefore });
  if (isMap(from) && isMap(to))
    for (const { key, value } of to.items) {
      const before = from.items.find((pair) => String(pair.key) === String(key));
      copyComments(before?.key, key);
      copyComments(before?.value, value);
    }
  if (!isSeq(from) || !isSeq(to)) return;
  const idOf = (item: unknown): unknown => (isMap(item) ? item.get('id') : undefined);
  to.items.forEach((item, index) =>
    copyComments(
      idOf(item) ? from.items.find((other) => idOf(other) === idOf(item)) : from.items[index],
      item,
    ),
  );
}

/** `earlier` is the text as it last stood, whose comments are kept. */
export async function writeYaml(draft: Draft, earlier: string, listNames: ListNames): Promise<string> {
  const steps = await withNames(draft.steps, listNames);
  const said = apartFrom(BLANK_DRAFT, {
    ...draft,
    variables: draft.variables.map((variable) => apartFrom(BLANK_VARIABLE, variable)),
    secrets: Object.fromEntries(Object.keys(draft.secrets).map((name) => [name, SECRET_MASK])),
    steps: steps.map((step) => apartFrom(BLANK_STEP, step)),
  });
  const document = new Document(tidied({ name: '', steps: [], ...said }, WORKFLOW_SHAPE), {
    compat: 'yaml-1.1',
    aliasDuplicateObjects: false,
  });
  visit(document, {
    Seq(_, list) {
      const words = list.items.join(', ');
      list.flow =
        !list.items.some(isCollection) && words.length <= LONGEST_INLINE_LIST && !words.includes('\n');
    },
    Scalar(_, scalar) {
      if (FRAGILE.test(String(scalar.value))) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  const before = parseDocument(earlier);
  Object.assign(document, { comment: before.comment, commentBefore: before.commentBefore });
  copyComments(before.contents, document.contents);
  return document
    .toString({ lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true })
    .replace(UNESCAPED_BY_JSON, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
