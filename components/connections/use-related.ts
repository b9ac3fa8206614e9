import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { fetchApi } from '@/components/common/api';
import { isRunning } from '@/components/incidents/quiet-notices';
import type { Capability, QueryResults } from '@/lib/connections/schema';
import type { IncidentDetail } from '@/lib/incidents/schema';
import { MINUTE } from '@/lib/platform/clock';

/**
 * Not `useApi`: under the topic `incidents`, every change of any incident would ask the providers again, and
 * Acknowledge would stay pending until the slowest had answered.
 */
export function useRelated<Of extends Capability>(
  capability: Of,
  incident: IncidentDetail,
): UseQueryResult<QueryResults<Of>> {
  return useQuery({
    queryKey: ['related', incident.id, capability],
    queryFn: ({ signal }) =>
      fetchApi<QueryResults<Of>>(`/incidents/${incident.id}/related/${capability}`, {}, signal),
    staleTime: 'static',
    gcTime: 0,
    retry: false,
    refetchInterval: isRunning(incident) && MINUTE,
  });
}
