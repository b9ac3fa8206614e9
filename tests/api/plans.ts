import { z } from 'zod';
import type { Operation } from '@/app/api/operation';
import type { Ids, World } from './furnish';
import { type Case, OTHER_NAMES, ROUTE_CASES } from './route-cases';

export interface Route {
  name: string;
  method: string;
  path: string;
  operation: Operation;
}

/** `api-keys` and `apiKeyId` both ask for `apiKey`. */
function idFor(word: string, ids: Ids) {
  const key = word
    .replace(/Id$/, '')
    .replace(/-(\w)/g, (_, letter) => letter.toUpperCase())
    .replace(/ies$/, 'y')
    .replace(/s$/, '');
  const id = ids[OTHER_NAMES[key] ?? (key as keyof Ids)];
  if (!id) throw new Error(`Nothing stands for "${word}". Add a ${key} to tests/api/furnish.ts.`);
  return id;
}

/** The names of a schema's fields that hold ids, at any depth. */
function idFieldsOf(schema: z.ZodType | undefined) {
  const found = new Set<string>();
  const visit = (node: any, field: string) => {
    if (node?.format === 'uuid') found.add(field);
    if (typeof node !== 'object' || !node) return;
    for (const [key, value] of Object.entries(node)) {
      if (key !== 'properties') visit(value, field);
      else for (const [name, property] of Object.entries(value as object)) visit(property, name);
    }
  };
  if (schema) visit(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), '');
  return [...found].filter((field) => field !== 'cursor' && field !== 'id');
}

function defaultBody({ body }: Operation) {
  return body && ((body as z.ZodObject).shape?.name ? { name: 'New' } : {});
}

/** Answers with a function that makes the requests that exercise a route, from any set of ids. */
export function planFor({ name, path, operation }: Route) {
  const [filters, references] = [idFieldsOf(operation.query), idFieldsOf(operation.body)];
  return (ids: Ids, own: World) => {
    const stated: Case[] = [ROUTE_CASES[name]?.(ids, own) ?? { body: defaultBody(operation) }].flat();
    const untried = references.filter((field) => !JSON.stringify(stated).includes(`"${field}":`));
    if (untried.length > 0)
      throw new Error(`${name} takes ids in ${untried.join(', ')}. Send them in tests/api/route-cases.ts.`);
    const filtered: Case[] = filters.map((field) => ({ query: { [field]: idFor(field, ids) } }));

    return [...stated, ...filtered].map(({ params: given, query = {}, body }) => {
      const params: Record<string, string> = {};
      const filled = path.replace(/([\w-]+)\/\[(\w+)\]/g, (_, segment, param) => {
        params[param] = given?.[param] ?? idFor(segment, ids);
        return `${segment}/${params[param]}`;
      });
      return { target: `${filled}?${new URLSearchParams(query)}`, id: params.id, params, query, body };
    });
  };
}

export type Plan = ReturnType<typeof planFor>;
export type Planned = ReturnType<Plan>[number];
