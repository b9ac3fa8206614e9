import { useEffect } from 'react';
import { useApiPages } from './api';
import type { ChannelView } from '@/lib/channels/schema';

/** Every channel, however many pages that takes. */
export function useAllChannels(): ChannelView[] {
  const {
    data = [],
    hasMore,
    isLoadingMore,
    error,
    loadMore,
  } = useApiPages<ChannelView>('/channels', { limit: 200 });
  useEffect(() => {
    if (hasMore && !isLoadingMore && !error) loadMore();
  }, [hasMore, isLoadingMore, error, loadMore]);
  return data.toSorted((one, other) => one.name.localeCompare(other.name));
}
