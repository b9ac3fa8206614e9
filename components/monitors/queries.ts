import { useApi } from '@/components/common/api';
import type { MonitorKindView } from '@/lib/monitors/schema';

/** Only a change of state is sent live, so routine results are fetched. */
export const POLL_MS = 15_000;

export function useMonitorKinds(): { kinds: MonitorKindView[]; labelOf(id: string): string } {
  const kinds = useApi<{ data: MonitorKindView[] }>('/monitor-kinds').data?.data ?? [];
  return { kinds, labelOf: (id) => kinds.find((kind) => kind.id === id)?.label ?? id };
}
