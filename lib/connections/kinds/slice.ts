import type { Asked, ProviderPage } from './types';

/** A page of a list that is only to be had whole, and always in the same order. */
export function slicePage<Result>(all: Result[], { limit, cursor }: Asked): ProviderPage<Result> {
  const start = Number(cursor ?? 0);
  const end = start + limit;
  return { items: all.slice(start, end), cursor: end < all.length ? String(end) : null };
}

/** Asked what is related to an incident that gives it nothing to go by, a provider would answer with all that it has. */
export function unrelatedPage({ incident, matchers, search }: Asked): ProviderPage<never> | undefined {
  if (!incident || search || matchers.some(({ loose }) => !loose)) return undefined;
  return { items: [], warnings: ['Nothing was looked up, as the incident has no service to go by.'] };
}

export function contains(text: string, search = ''): boolean {
  return text.toLowerCase().includes(search.toLowerCase());
}
