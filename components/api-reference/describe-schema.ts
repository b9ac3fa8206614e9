import { componentName, type JsonSchema, resolveSchema } from '@/app/api/openapi-types';

export type Schemas = Record<string, JsonSchema>;

export interface Part {
  name: string;
  schema: JsonSchema;
  required?: boolean;
  /** One of several forms that the value may take, not a field of it. */
  isOption?: boolean;
}

function optionsOf({ anyOf, oneOf }: JsonSchema): JsonSchema[] {
  return anyOf ?? oneOf ?? [];
}

/** "string or null", "array of Alert". */
export function typeOf(schema: JsonSchema): string {
  const { $ref, type = 'any', format, items } = schema;
  if ($ref) return componentName($ref);
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  const options = optionsOf(schema);
  if (options.length > 0) return [...new Set(options.map(typeOf))].join(' or ');
  if (items) return `array of ${typeOf(items)}`;
  return format ?? [type].flat().join(' or ');
}

function rangeOf(least: number | undefined, most: number | undefined, unit = ''): string | undefined {
  const [from, to] = [least?.toLocaleString('en'), most?.toLocaleString('en')];
  if (to) return `${from ? `${from} to` : 'Up to'} ${to}${unit}.`;
  return from && `At least ${from}${unit}.`;
}

/** What it means, then its choices, limits and default. */
export function notesOn(given: JsonSchema, schemas: Schemas): string {
  const outer = resolveSchema(given, schemas);
  const [first = {}] = optionsOf(outer);
  const schema = { ...resolveSchema(first, schemas), ...outer };
  const choices = (schema.enum ?? schema.items?.enum)?.map((choice) => `\`${choice}\``).join(', ');
  return [
    schema.description,
    choices && `${schema.enum ? 'One' : 'Any'} of ${choices}.`,
    rangeOf(schema.minimum, schema.maximum),
    rangeOf(undefined, schema.maxLength, ' characters'),
    schema.maxItems && rangeOf(schema.minItems, schema.maxItems, ' items'),
    schema.default !== undefined && `Default: \`${JSON.stringify(schema.default)}\`.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** An object's fields, those of a list's items, or the forms among which it chooses. */
export function partsOf(given: JsonSchema, schemas: Schemas): Part[] {
  const { properties, required = [], items, ...schema } = resolveSchema(given, schemas);
  if (properties)
    return Object.entries(properties).map(([name, field]) => ({
      name,
      schema: field,
      required: required.includes(name),
    }));
  if (items) return partsOf(items, schemas);
  const options = optionsOf(schema).filter((option) => partsOf(option, schemas).length > 0);
  if (options.length < 2) return options.flatMap((option) => partsOf(option, schemas));
  return options.map((option, index) => ({
    name: resolveSchema(option, schemas).title ?? (index === 0 ? 'Either' : 'Or'),
    schema: option,
    isOption: true,
  }));
}
