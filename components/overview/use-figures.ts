import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { type ApiParams, fetchApi } from '@/components/common/api';

/**
 * Like `useApi`, for figures that add up history. They are polled under a key of their own, since live updates
 * would ask every second in a storm, and would hold the quick counts back behind them.
 */
export function useFigures<Data>(path: string, pollMs: number, params: ApiParams = {}): UseQueryResult<Data> {
  return useQuery({
    queryKey: ['figures', path, params],
    queryFn: ({ signal }) => fetchApi<Data>(path, params, signal),
    refetchInterval: pollMs,
  });
}
