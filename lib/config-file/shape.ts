import { z } from 'zod';
import { isRecord } from '@/lib/platform/json';
import { splitPath } from './paths';
import type { Variants } from './section';

/** The part of JSON Schema that guides reading and writing a file. */
export interface Shape {
  type?: string | string[];
  properties?: Record<string, Shape>;
  additionalProperties?: Shape | boolean;
  required?: string[];
  items?: Shape;
  anyOf?: Shape[];
  /** Fields whose shape depends on a sibling's value. */
  allOf?: { if: Shape; then: Shape }[];
  const?: unknown;
  default?: unknown;
  [keyword: string]: unknown;
}

function withoutReferences(node: unknown, definitions: Record<string, unknown>): unknown {
  if (Array.isArray(node)) return node.map((item) => withoutReferences(item, definitions));
  if (!isRecord(node)) return node;
  const { $ref, ...own } = node;
  const named = typeof $ref === 'string' ? definitions[$ref.replace('#/$defs/', '')] : undefined;
  const entries = Object.entries(own).map(([key, value]) => [key, withoutReferences(value, definitions)]);
  return { ...(withoutReferences(named, definitions) as Shape), ...Object.fromEntries(entries) };
}

/** What a zod schema takes, as a tree of its own that may be edited. */
export function shapeOf(schema: z.ZodType): Shape {
  const { $defs = {}, ...root } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  delete root.$schema;
  return withoutReferences(root, $defs) as Shape;
}

export function allows(shape: Shape, type: string): boolean {
  return [shape.type].flat().includes(type) || (shape.anyOf ?? []).some((each) => allows(each, type));
}

/** Of a nullable, the alternative that is not null. */
export function branchOf(shape: Shape, type: string): Shape {
  return shape.anyOf?.find((each) => allows(each, type)) ?? shape;
}

export function itemsOf(shape: Shape): Shape {
  return branchOf(shape, 'array').items ?? {};
}

/** The object at `path`, in which `*` is any position in a list. */
export function shapeAt(shape: Shape, path: string): Shape {
  const step = (outer: Shape, key: string): Shape =>
    key === '*' ? itemsOf(outer) : (branchOf(outer, 'object').properties?.[key] ?? {});
  return branchOf(splitPath(path).reduce(step, shape), 'object');
}

/** Answers with what it added to `item`. */
export function addVariants(item: Shape, { within = '', by, field, schemas }: Variants): { then: Shape }[] {
  return (shapeAt(item, within).allOf = schemas.map(([value, schema]) => ({
    if: { properties: { [by]: { const: value } }, required: [by] },
    then: { properties: { [field]: shapeOf(schema) } },
  })));
}

/** `others` is the shape of any further key, where one is allowed. `textOf` gives a sibling's value. */
export function fieldsOf(
  shape: Shape,
  textOf: (key: string) => string,
): { fields: Map<string, Shape>; others?: Shape } {
  const { properties = {}, allOf = [], additionalProperties: others = true } = branchOf(shape, 'object');
  const variant = allOf.find((each) =>
    Object.entries(each.if.properties ?? {}).every(
      ([key, wanted]) => textOf(key).trim().toLowerCase() === wanted.const,
    ),
  );
  return {
    fields: new Map(Object.entries({ ...properties, ...variant?.then.properties })),
    others: others === true ? {} : others || undefined,
  };
}
