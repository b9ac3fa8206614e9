import { type ApiPages, useApi } from '@/components/common/api';
import { useAllPages } from '@/components/common/use-all-pages';
import type { ChannelView, KindView } from '@/lib/channels/schema';
import type { UseQueryResult } from '@tanstack/react-query';

export function useKinds(): UseQueryResult<{ data: KindView[] }> {
  return useApi('/channel-kinds');
}

export function useAllChannels(): ApiPages<ChannelView> {
  return useAllPages('/channels');
}
