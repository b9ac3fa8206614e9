import { keepPreviousData, useInfiniteQuery, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { serverPath } from '@/lib/platform/base-path';
import type { Page } from '@/lib/platform/paging';

/** Empty values are left out, and lists are joined with commas. */
export type ApiParams = Record<string, string | number | boolean | readonly string[] | null | undefined>;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export { serverPath };

export function withQuery(path: string, params: ApiParams): string {
  const given = Object.entries(params)
    .map(([name, value]) => [name, String(value ?? '')])
    .filter(([, value]) => value);
  const query = new URLSearchParams(given).toString();
  return `${path}${query && `?${query}`}`;
}

/** `path` is relative to the API's root, as in `/incidents`. */
export function apiUrl(path: string, params: ApiParams = {}): string {
  return serverPath(withQuery(`/api/v1${path}`, params));
}

export async function fetchApi<Data>(path: string, params?: ApiParams, signal?: AbortSignal): Promise<Data> {
  const response = await fetch(apiUrl(path, params), { signal }).catch(() => {
    throw new ApiError(0, 'Tocsin cannot be reached. Check your connection.');
  });
  if (response.ok) return (await response.json()) as Data;
  const problem = (await response.json().catch(() => ({}))) as { detail?: string };
  throw new ApiError(
    response.status,
    problem.detail ?? `The server answered with status ${response.status}.`,
  );
}

/** A key starts with the path's first segment, which is also the topic of its live updates. */
function topicOf(path: string | null): string | undefined {
  return path?.split('/')[1];
}

/** Reads one resource, and keeps it fresh. A null path waits. `pollMs` is for what no live update tells of. */
export function useApi<Data>(
  path: string | null,
  params: ApiParams = {},
  pollMs?: number,
): UseQueryResult<Data> {
  return useQuery({
    queryKey: [topicOf(path), path, params],
    queryFn: ({ signal }) => fetchApi<Data>(path ?? '', params, signal),
    enabled: path !== null,
    refetchInterval: pollMs,
  });
}

export interface ApiPages<Item> {
  /** Every row loaded so far. */
  data: Item[] | undefined;
  error: Error | null;
  /** The rows are those of the previous parameters, while the new ones load. */
  isStale: boolean;
  hasMore: boolean;
  isLoadingMore: boolean;
  loadMore(): void;
  refetch(): unknown;
}

/** Reads a list page by page. */
export function useApiPages<Item>(path: string, params: ApiParams = {}, pollMs?: number): ApiPages<Item> {
  const query = useInfiniteQuery({
    queryKey: [topicOf(path), path, params, 'pages'],
    queryFn: ({ pageParam, signal }) => fetchApi<Page<Item>>(path, { ...params, cursor: pageParam }, signal),
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    placeholderData: keepPreviousData,
    refetchInterval: pollMs,
  });
  const data = useMemo(() => query.data?.pages.flatMap((page) => page.data), [query.data]);
  return {
    data,
    error: query.error,
    isStale: query.isPlaceholderData,
    hasMore: query.hasNextPage,
    isLoadingMore: query.isFetchingNextPage,
    loadMore: () => void query.fetchNextPage(),
    refetch: query.refetch,
  };
}
