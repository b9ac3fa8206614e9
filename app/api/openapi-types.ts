import type { Role } from '@/lib/access/roles';

/** As much of JSON Schema and OpenAPI 3.1 as the generator writes and the reference page reads. */
export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  title?: string;
  description?: string;
  format?: string;
  pattern?: string;
  enum?: unknown[];
  const?: unknown;
  default?: unknown;
  examples?: unknown[];
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: boolean | JsonSchema;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
}

export type Content = Record<string, { schema: JsonSchema; example?: unknown }>;

export interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required?: boolean;
  description?: string;
  explode?: boolean;
  schema: JsonSchema;
}

export interface ResponseObject {
  $ref?: string;
  description?: string;
  headers?: Record<string, { description: string; schema: JsonSchema }>;
  content?: Content;
}

export interface OperationObject {
  operationId: string;
  tags: string[];
  summary: string;
  description?: string;
  'x-role'?: Role;
  'x-operator'?: boolean;
  /** An API key, unless this says otherwise. */
  security?: Record<string, []>[];
  parameters?: Parameter[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, ResponseObject>;
}

export interface SecurityScheme {
  type: 'http' | 'apiKey';
  description: string;
  scheme?: string;
  in?: 'header';
  name?: string;
}

type Methods = Record<string, OperationObject>;

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  security: Record<string, []>[];
  tags: { name: string }[];
  paths: Record<string, Methods>;
  webhooks: Record<string, Methods>;
  components: {
    securitySchemes: Record<string, SecurityScheme>;
    responses: Record<string, ResponseObject>;
    schemas: Record<string, JsonSchema>;
  };
}

/** What a `$ref` is called among the components. */
export function componentName(reference: string): string {
  return reference.slice(reference.lastIndexOf('/') + 1);
}

/** Follows `$ref`s. What is said beside one, such as a description, wins. */
export function resolveSchema({ $ref, ...own }: JsonSchema, schemas: Record<string, JsonSchema>): JsonSchema {
  return $ref ? { ...resolveSchema(schemas[componentName($ref)] ?? {}, schemas), ...own } : own;
}
