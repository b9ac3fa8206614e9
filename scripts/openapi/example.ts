import { type JsonSchema, resolveSchema } from '@/app/api/openapi-types';

const BY_FORMAT: Record<string, string> = {
  uuid: '01900000-0000-7000-8000-000000000000',
  'date-time': '2030-03-09T15:00:00Z',
  uri: 'https://example.com',
};

const BY_NAME: Record<string, string> = {
  name: 'Example',
  email: 'someone@example.com',
  address: 'someone@example.com',
  url: 'https://example.com/hook',
  timeZone: 'Europe/Paris',
  code: '123456',
};

/** The schema's own example, or else the least that it takes. */
export function exampleOf(given: JsonSchema, schemas: Record<string, JsonSchema>, name = ''): unknown {
  const schema = resolveSchema(given, schemas);
  const stated = schema.examples?.[0] ?? schema.const ?? schema.enum?.[0] ?? schema.default;
  if (stated !== undefined) return stated;
  const [option] = schema.anyOf ?? schema.oneOf ?? [];
  if (option) return exampleOf(option, schemas, name);

  switch ([schema.type].flat()[0]) {
    case 'object': {
      const { properties = {}, required = [] } = schema;
      const shown = required.length === 0 && properties.name ? ['name'] : required;
      return Object.fromEntries(shown.map((key) => [key, exampleOf(properties[key] ?? {}, schemas, key)]));
    }
    case 'array':
      return [exampleOf(schema.items ?? {}, schemas, name)];
    case 'integer':
    case 'number':
      return Math.min(
        Math.max(/seconds$/i.test(name) ? 300 : 1, schema.minimum ?? 0),
        schema.maximum ?? Infinity,
      );
    case 'boolean':
      return true;
    default:
      return BY_FORMAT[schema.format ?? ''] ?? BY_NAME[name] ?? 'text';
  }
}
