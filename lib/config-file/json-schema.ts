import { FILE_VERSION } from './schema';
import type { Reference, Section } from './section';
import { SECTIONS } from './sections/registry';
import { addVariants, allows, itemsOf, type Shape, shapeAt, shapeOf } from './shape';

const NAME: Shape = { type: 'string', minLength: 1 };
const PLACEHOLDER: Shape = { type: 'string', pattern: '\\$\\{[A-Za-z_]\\w*\\}' };
const RENAMED_FROM: Shape = { ...NAME, description: 'Its former name, to rename it and not make another.' };

function namesInPlaceOfIds(ids: Shape): Shape {
  if (allows(ids, 'array')) return { ...ids, items: NAME };
  return allows(ids, 'null') ? { type: ['string', 'null'], default: null } : NAME;
}

function referByName(item: Shape, { within = '', field, as }: Reference): void {
  const holder = shapeAt(item, within);
  holder.properties &&= Object.fromEntries(
    Object.entries(holder.properties).map(([key, shape]) =>
      key === field ? [as, namesInPlaceOfIds(shape)] : [key, shape],
    ),
  );
  holder.required &&= holder.required.map((key) => (key === field ? as : key));
}

function itemShape(section: Section): Shape {
  const item = shapeOf(section.schema);
  for (const reference of section.references ?? []) referByName(item, reference);
  if (!section.single) item.properties = { ...item.properties, renamedFrom: RENAMED_FROM };
  const { variants, references = [] } = section;
  const prefix = variants?.within ? `${variants.within}.` : '';
  for (const { then } of variants ? addVariants(item, variants) : []) {
    for (const { within = '', ...reference } of references)
      if (within.startsWith(prefix)) referByName(then, { ...reference, within: within.slice(prefix.length) });
  }
  return item;
}

let known: Shape | undefined;

/** A whole file, once its placeholders are filled in. */
export function fileShape(): Shape {
  if (known) return known;
  const sections = SECTIONS.map((section): [string, Shape] => [
    section.key,
    section.single ? itemShape(section) : { type: 'array', items: itemShape(section) },
  ]);
  return (known = {
    type: 'object',
    properties: { version: { type: 'integer', const: FILE_VERSION }, ...Object.fromEntries(sections) },
    required: ['version'],
    additionalProperties: false,
  });
}

export function shapeOfItem(section: Section): Shape {
  const shape = fileShape().properties?.[section.key] ?? {};
  return section.single ? shape : itemsOf(shape);
}

function takingPlaceholders(shape: Shape): Shape {
  const { properties, items, anyOf, allOf, description, default: fallback, ...rules } = shape;
  if (!properties && !items && !anyOf && !allows(shape, 'object')) {
    const takesAnyText = shape.type === 'string' && !shape.pattern && !shape.enum && !shape.format;
    if (takesAnyText || shape.type === 'null') return shape;
    return { description, default: fallback, anyOf: [rules, PLACEHOLDER] };
  }
  const fields = Object.entries(properties ?? {}).map(
    ([key, each]) => [key, takingPlaceholders(each)] as const,
  );
  return {
    ...shape,
    properties: properties && Object.fromEntries(fields),
    items: items && takingPlaceholders(items),
    anyOf: anyOf?.map(takingPlaceholders),
    allOf: allOf?.map((variant) => ({ ...variant, then: takingPlaceholders(variant.then) })),
  };
}

/** For editors, which see a file before its placeholders are filled in. */
export function configJsonSchema(): Shape {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Tocsin configuration',
    ...takingPlaceholders(fileShape()),
    patternProperties: { '^x-': { description: 'Ignored. A place for YAML anchors.' } },
  };
}
