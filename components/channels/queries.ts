import { useEffect } from 'react';
import { type ApiPages, useApi, useApiPages } from '@/components/common/api';
import type { ChannelView, KindView } from '@/lib/channels/schema';
import type { UseQueryResult } from '@tanstack/react-query';

export function useKinds(): UseQueryResult<{ data: KindView[] }> {
  return useApi('/channel-kinds');
}

/** Reads on to the last page, for a menu or a list where none may be missing. */
export function useAllChannels(): ApiPages<ChannelView> {
  const pages = useApiPages<ChannelView>('/channels', { limit: 200 });
  useEffect(() => {
    if (pages.hasMore && !pages.isLoadingMore && !pages.error) pages.loadMore();
  }, [pages]);
  return pages;
}
