import type { UseQueryResult } from '@tanstack/react-query';
import { useApi } from '@/components/common/api';
import { isProtocol, PROTOCOL_NAMES } from '@/lib/sources/protocols/names';
import type { SourceKindView, SourceView } from '@/lib/sources/schema';

export function useSourceKinds(): UseQueryResult<{ data: SourceKindView[] }> {
  return useApi('/source-kinds');
}

/** Names a kind, or a protocol that a request was read as. */
export function useKindName(): (id: string) => string {
  const kinds = useSourceKinds().data?.data;
  return (id) => (isProtocol(id) ? PROTOCOL_NAMES[id] : (kinds?.find((kind) => kind.id === id)?.name ?? id));
}

export function useSource(id: string): UseQueryResult<SourceView> {
  return useApi(`/sources/${encodeURIComponent(id)}`);
}
