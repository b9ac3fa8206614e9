import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Node,
  type Scalar,
  visit,
  type YAMLMap,
} from 'yaml';
import { AppError } from '@/lib/platform/errors';
import { shorten } from '@/lib/platform/text';
import type { ParsedYaml } from './parse-yaml';
import { joinPath, type Values } from './paths';
import { fillPlaceholders, type Variables } from './placeholders';
import type { Position, Problems } from './problems';
import { allows, branchOf, fieldsOf, itemsOf, type Shape } from './shape';
import { closestTo, didYouMean } from './suggest';

const MOST_VALUES = 500_000;
const MOST_TEXT = 16 * 1024 * 1024;
const MOST_DEPTH = 32;

const NOTHING = /^(~|null|Null|NULL|)$/;
const FLAGS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);
/** YAML takes these operators for tags. */
const OPERATOR_TAGS = ['!=', '!~'];
/** Top-level keys that are only there to hold anchors. */
const EXTENSION = /^x-/;

type Entry = { key: Scalar; value: unknown };

/** The field's type decides, so `+14155550123`, `1.10` and `no` stay text wherever text is wanted. */
function typed(text: string, shape: Shape): unknown {
  const word = text.trim().toLowerCase();
  if (allows(shape, 'boolean') && FLAGS.has(word)) return FLAGS.get(word);
  // Tools that rewrite YAML spell a time as `2027-03-09 15:00:00+00:00`.
  if (branchOf(shape, 'string').format === 'date-time')
    return word
      .toUpperCase()
      .replace(/(?<=^[\d-]{10}) +/, 'T')
      .replace(/ ?([+-]\d\d):?(\d\d)$/, '$1:$2');
  const takesNumbers = allows(shape, 'integer') || allows(shape, 'number');
  return takesNumbers && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(word) ? Number(word) : text;
}

/** Turns parsed YAML into plain values, noting where each was written and what is wrong with it. */
export class ValueReader {
  /** By path, the variables that a value lacks. */
  readonly unset = new Map<string, string[]>();
  private readonly targets = new Map<Alias, Node | undefined>();
  private valuesLeft = MOST_VALUES;
  private textLeft = MOST_TEXT;

  constructor(
    private readonly yaml: ParsedYaml,
    private readonly variables: Variables,
    private readonly problems: Problems,
  ) {
    // In one pass, where the library would search the whole document for each alias.
    const anchors = new Map<string, Node>();
    visit(yaml.document, {
      Node: (_, node) => {
        if (isAlias(node)) this.targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  private positionOf({ range }: Node): Position {
    return this.yaml.positionAt(range?.[0] ?? 0);
  }

  private follow(node: unknown, path: string, depth: number): unknown {
    if (--this.valuesLeft < 0 || this.textLeft < 0 || depth > MOST_DEPTH) {
      const what = 'holds too much, or nests too deeply, once its aliases and placeholders are filled in';
      throw new AppError('too-large', `The file ${what}. Check for an alias inside its own anchor.`);
    }
    if (!isAlias(node)) return node;
    const target = this.targets.get(node);
    const message = 'No anchor above has this name. Text that starts with * must be in quotes';
    if (!target) this.problems.add(path, message, this.positionOf(node));
    return target;
  }

  read(given: unknown, shape: Shape, path = '', depth = 0): unknown {
    const node = this.follow(given, path, depth);
    if (isScalar(node)) return this.readScalar(node, shape, path);
    if (isMap(node)) return this.readMap(node, shape, path, depth);
    if (!isSeq(node)) return undefined;
    return node.items.map((item, index) => {
      this.problems.locate(joinPath(path, index), this.positionOf(item as Node));
      return this.read(item, itemsOf(shape), joinPath(path, index), depth + 1) ?? null;
    });
  }

  private readScalar(node: Scalar, shape: Shape, path: string): unknown {
    const source = node.source ?? '';
    if (source) this.problems.locate(path, this.positionOf(node));
    if (node.tag?.startsWith('!')) {
      if (!source && OPERATOR_TAGS.includes(node.tag)) return node.tag;
      this.problems.add(path, 'Tags are not read. Text that starts with ! must be in quotes');
    }
    if (node.type === 'PLAIN' && !node.tag && NOTHING.test(source)) {
      if (!source && /^[^\s#]/.test(node.comment ?? ''))
        this.problems.add(path, 'A # starts a comment. Text that starts with it must be in quotes');
      return allows(shape, 'null') ? null : undefined;
    }
    const { text, unset, malformed } = fillPlaceholders(source, this.variables);
    this.textLeft -= text.length;
    if (malformed)
      this.problems.add(path, 'A placeholder is written ${NAME}. For the text ${ itself, write $${');
    if (unset.length > 0) this.unset.set(path, unset);
    return typed(text, shape);
  }

  /** With those that `<<` merges in, which the map's own override. */
  private entriesOf(map: YAMLMap, path: string, depth: number): Map<string, Entry> {
    const [own, merged] = [new Map<string, Entry>(), new Map<string, Entry>()];
    for (const { key, value } of map.items) {
      this.follow(undefined, path, depth);
      if (!isScalar(key)) {
        const message = 'A key must be text. Text that starts with { or [ must be in quotes';
        this.problems.add(path, message, this.positionOf(map));
      } else if (key.source === '<<' && key.type === 'PLAIN') {
        for (const each of isSeq(value) ? value.items : [value]) {
          const other = this.follow(each, path, depth);
          if (!isMap(other)) this.problems.add(path, '<< takes an alias of a map', this.positionOf(key));
          else
            for (const [name, entry] of this.entriesOf(other, path, depth + 1))
              if (!merged.has(name)) merged.set(name, entry);
        }
      } else {
        const name = key.source ?? '';
        if (own.has(name))
          this.problems.add(joinPath(path, name), 'This key is given twice', this.positionOf(key));
        own.set(name, { key, value });
      }
    }
    return new Map([...merged, ...own]);
  }

  private refuseKey(name: string, key: Scalar, known: string[], path: string): void {
    const meant = closestTo(name, known);
    const hint = name.startsWith('\u00A0')
      ? '. It is indented with non-breaking spaces'
      : didYouMean(meant) || `. Known here: ${known.join(', ') || 'none'}`;
    this.problems.add(
      joinPath(path, name),
      `Unknown key “${shorten(name, 40)}”${hint}`,
      this.positionOf(key),
    );
    if (meant) this.problems.explain(joinPath(path, meant));
  }

  private readMap(map: YAMLMap, shape: Shape, path: string, depth: number): Values {
    const entries = this.entriesOf(map, path, depth);
    const textOf = (name: string): string => {
      const node = this.follow(entries.get(name)?.value, joinPath(path, name), depth);
      return isScalar(node) ? fillPlaceholders(node.source ?? '', this.variables).text : '';
    };
    const { fields, others } = fieldsOf(shape, textOf);
    const values = [...entries].flatMap(([name, { key, value }]) => {
      const field = fields.get(name) ?? others;
      if (!field) {
        if (path || !EXTENSION.test(name)) this.refuseKey(name, key, [...fields.keys()], path);
        return [];
      }
      this.problems.locate(joinPath(path, name), this.positionOf(key));
      const read = this.read(value, field, joinPath(path, name), depth + 1);
      return read === undefined ? [] : [[name, read] as const];
    });
    return Object.fromEntries(values);
  }
}
