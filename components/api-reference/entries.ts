import type { OpenApiDocument, OperationObject } from '@/app/api/openapi-types';

export interface Entry extends OperationObject {
  method: string;
  /** Null for what Tocsin sends, not takes. */
  path: string | null;
}

export function entriesOf({ paths, webhooks }: OpenApiDocument): Entry[] {
  const taken = Object.entries(paths);
  const sent = Object.values(webhooks).map((methods) => [null, methods] as const);
  return [...taken, ...sent].flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      path,
    })),
  );
}

/** Those that have every word of the search, in any letter case. */
export function searchEntries(entries: Entry[], search: string): Entry[] {
  const words = search.toLowerCase().split(/\s+/);
  return entries.filter(({ method, path, summary, description, tags }) => {
    const text = [method, path, summary, description, ...tags].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
