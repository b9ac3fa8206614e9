import { useMemo } from 'react';
import { useAllPages } from '@/components/common/use-all-pages';
import { DELETED_RECIPIENT, type OverrideView } from '@/lib/on-call/schema';
import type { Override } from '@/lib/on-call/shifts';
import type { RecipientView } from '@/lib/recipients/schema';

export function useRecipientName(): (id: string) => string {
  const { data, hasMore } = useAllPages<RecipientView>('/recipients');
  return useMemo(() => {
    const names = new Map(data?.map(({ id, name }) => [id, name]));
    return (id) => names.get(id) ?? (data && !hasMore ? DELETED_RECIPIENT : '…');
  }, [data, hasMore]);
}

interface OverridesQuery {
  data: Override[] | undefined;
  error: Error | null;
  refetch(): unknown;
}

/** Oldest first, and nothing until all have come, since a calendar drawn without some would be wrong. */
export function useOverrides(scheduleId: string): OverridesQuery {
  const {
    data: views,
    hasMore,
    error,
    refetch,
  } = useAllPages<OverrideView>(`/schedules/${scheduleId}/overrides`);
  const data = useMemo(
    () =>
      hasMore
        ? undefined
        : views?.map((view) => ({ ...view, start: new Date(view.start), end: new Date(view.end) })).reverse(),
    [views, hasMore],
  );
  return { data, error, refetch };
}
