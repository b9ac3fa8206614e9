import type { UseQueryResult } from '@tanstack/react-query';
import { useApi } from '@/components/common/api';
import type { SourceKindView, SourceView } from '@/lib/sources/schema';

export function useSourceKinds(): UseQueryResult<{ data: SourceKindView[] }> {
  return useApi('/source-kinds');
}

/** A format that is no kind, such as a protocol, goes by its id. */
export function useKindName(): (id: string) => string {
  const kinds = useSourceKinds().data?.data;
  return (id) => kinds?.find((kind) => kind.id === id)?.name ?? id;
}

export function useSource(id: string): UseQueryResult<SourceView> {
  return useApi(`/sources/${encodeURIComponent(id)}`);
}
