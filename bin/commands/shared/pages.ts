import type { Page } from '@/lib/platform/paging';
import type { ApiClient, RequestOptions } from './api-client';

const LARGEST_PAGE = 200;

/** Reads a list page by page, up to `most` items. */
export async function readList<Item>(
  server: ApiClient,
  route: string,
  query: RequestOptions['query'] = {},
  most = Infinity,
): Promise<{ items: Item[]; hasMore: boolean }> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const limit = Math.min(most - items.length, LARGEST_PAGE);
    const page: Page<Item> = await server.json('GET', route, { query: { ...query, limit, cursor } });
    items.push(...page.data);
    cursor = page.nextCursor ?? undefined;
  } while (cursor && items.length < most);
  return { items, hasMore: cursor !== undefined };
}
