import { Document, isMap, isNode, isScalar, isSeq, visit } from 'yaml';
import { authorise, type Context } from '@/lib/access/context';
import { inOneTransaction } from './one-transaction';
import { setAt, type Values } from './paths';
import { escapePlaceholders, placeholderFor } from './placeholders';
import { namesById, type Snapshot, withNames } from './references';
import { type ExportedConfig, FILE_VERSION, JSON_SCHEMA_PATH } from './schema';
import type { Section } from './section';
import { SECTIONS } from './sections/registry';
import { takeSnapshot, tidied } from './snapshot';
import { variableNamer } from './variable-names';

const ADVICE =
  ' Secrets are placeholders, filled from the environment. One that is not set keeps the stored secret.';
const LONGEST_INLINE_LIST = 80;
/** A file may not hold these as they are, and JSON's quoting leaves them so. */
const UNPRINTABLE = /[\u007F-\u009F\u2028\u2029\uFEFF\uFFFD-\uFFFF]/g;

function itemsToExport(section: Section, snapshot: Snapshot, now: Date): Values[] {
  const names = namesById(snapshot);
  return (snapshot.get(section.key) ?? [])
    .filter(({ values }) => !section.hasEnded?.(values, now))
    .map(({ values }) => JSON.stringify(tidied(section, withNames(section, values, names))))
    .map(
      (json) =>
        JSON.parse(json, (_, value: unknown) =>
          typeof value === 'string' ? escapePlaceholders(value) : value,
        ) as Values,
    );
}

function toYaml(file: Values, schemaUrl: string): string {
  // Quoted so that older readers of YAML do not take `no` or `09:00` for anything but text.
  const document = new Document(file, { compat: 'yaml-1.1', aliasDuplicateObjects: false });
  document.commentBefore = ` yaml-language-server: $schema=${schemaUrl}\n${ADVICE}`;
  visit(document, {
    Seq(_, list) {
      const texts = list.items.map((item) => (isScalar(item) ? String(item.value) : '\n')).join(', ');
      list.flow = texts.length <= LONGEST_INLINE_LIST && !texts.includes('\n');
    },
    Scalar(_, scalar) {
      const text = String(scalar.value);
      // Editors trim the ends of lines.
      if (/[^\S\n]\n/.test(text) || text.search(UNPRINTABLE) >= 0) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  for (const { key, value } of isMap(document.contents) ? document.contents.items.slice(1) : []) {
    for (const node of [key, ...(isSeq(value) ? value.items.slice(1) : [])])
      if (isNode(node)) node.spaceBefore = true;
  }
  return document
    .toString({ lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true })
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The workspace's configuration as a file that changes nothing when it is applied. */
export async function exportConfig(context: Context): Promise<ExportedConfig> {
  authorise(context, 'admin');
  const snapshot = await inOneTransaction(context, 'read', takeSnapshot);
  const sections = SECTIONS.map((section) => ({
    section,
    items: itemsToExport(section, snapshot, context.clock.now()),
  }));

  const places = sections.flatMap(({ section, items }) =>
    items.flatMap((item) =>
      (section.secrets?.(item) ?? []).map((path) => ({
        noun: section.noun,
        name: String(item.name),
        path,
        item,
      })),
    ),
  );
  const nameOf = variableNamer(places);
  for (const place of places) setAt(place.item, place.path, placeholderFor(nameOf(place)));

  const entries = sections.map(
    ({ section, items }) => [section.key, section.single ? items[0] : items] as const,
  );
  const file = { version: FILE_VERSION, ...Object.fromEntries(entries) };
  return { file: toYaml(file, context.settings.publicUrl + JSON_SCHEMA_PATH), variables: places.map(nameOf) };
}
