import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { componentName, type JsonSchema } from '@/app/api/openapi-types';
import { fieldRegistry } from '@/lib/channels/kinds/form';
import type { FormField } from '@/lib/channels/kinds/form-schema';

export type Direction = 'input' | 'output';

export function referTo(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

/** A schema takes one form as it is sent and another as it is answered, where defaults are filled in. */
function nameFor(id: string, direction: Direction): string {
  return direction === 'input' && !id.endsWith('Input') ? `${id}Input` : id;
}

function describeSetting({ label, help, secret, required, showWhen }: Omit<FormField, 'name'>): string {
  const values = showWhen?.values.map((value) => `\`${value}\``).join(' or ');
  const condition = showWhen && `${required ? 'Required' : 'Used'} when \`${showWhen.field}\` is ${values}.`;
  return [`${label}.`, help, condition, secret && 'A secret: masked in answers.'].filter(Boolean).join(' ');
}

function refine(source: z.core.$ZodTypes, schema: JsonSchema, direction: Direction): void {
  // Zod says these in full, which adds nothing to `format` and `integer`.
  if (schema.format) delete schema.pattern;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;

  if (direction === 'output') {
    // Answers may gain fields.
    if (schema.additionalProperties === false) delete schema.additionalProperties;
    delete schema.default;
    return;
  }
  // Zod leaves these out wherever a value is tidied first, though ours are valid input too.
  const { def } = source._zod;
  if (def.type === 'default' && !(def.defaultValue instanceof Date)) schema.default = def.defaultValue;
  const examples = z.globalRegistry.get(source)?.examples;
  if (Array.isArray(examples)) schema.examples = examples;

  const setting = fieldRegistry.get(source)?.field as Omit<FormField, 'name'> | undefined;
  if (setting) schema.description = describeSetting(setting);
}

/** Turns zod schemas into JSON Schema, and gathers those with an `id` as the document's components. */
export class Schemas {
  readonly named: Record<string, JsonSchema> = {};

  convert(source: z.ZodType, direction: Direction): JsonSchema {
    // Wrapped, so that a named schema is referred to even when it is the whole.
    const generated = z.toJSONSchema(z.array(source), {
      io: direction,
      unrepresentable: 'any',
      override: ({ zodSchema, jsonSchema }) => refine(zodSchema, jsonSchema as JsonSchema, direction),
    });
    const { items, $defs = {} } = JSON.parse(JSON.stringify(generated), (key, value: unknown) =>
      key === '$ref' ? referTo(nameFor(componentName(String(value)), direction)).$ref : value,
    ) as { items: JsonSchema; $defs?: Record<string, JsonSchema> };
    for (const [id, schema] of Object.entries($defs)) this.add(nameFor(id, direction), schema);
    return items;
  }

  private add(name: string, schema: JsonSchema): void {
    if (name.startsWith('__')) throw new Error('A schema that holds itself needs a name: .meta({ id }).');
    if (this.named[name] && !isDeepStrictEqual(this.named[name], schema))
      throw new Error(`Two different schemas are named ${name}.`);
    this.named[name] = schema;
  }
}
