import { useEffect } from 'react';
import { type ApiPages, useApiPages } from './api';

/** Reads on to the last page, for a menu or a list where none may be missing. */
export function useAllPages<Item>(path: string): ApiPages<Item> {
  const pages = useApiPages<Item>(path, { limit: 200 });
  useEffect(() => {
    if (pages.hasMore && !pages.isLoadingMore && !pages.error) pages.loadMore();
  }, [pages]);
  return pages;
}

export function byName<Item extends { name: string }>(items: Item[]): Item[] {
  return items.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}
