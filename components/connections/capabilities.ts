import { useApi } from '@/components/common/api';
import type { Capability, CapabilityView, Provider } from '@/lib/connections/schema';

export const CAPABILITY_WORDS: Record<Capability, string> = {
  deployments: 'Deployments',
  logs: 'Logs',
  metrics: 'Metrics',
  tickets: 'Tickets',
  incidents: 'Incidents',
  alerts: 'Alerts',
  messaging: 'Messages',
  services: 'Services',
  teams: 'Teams',
  plans: 'Plans',
};

/** Undefined until it is known. */
export function useProviders(capability: unknown): Provider[] | undefined {
  return useApi<{ data: CapabilityView[] }>('/capabilities').data?.data.find(({ id }) => id === capability)
    ?.providers;
}

export function exploreHref(capability: Capability, more: Record<string, string> = {}): string {
  return `/connections/explore?${new URLSearchParams({ capability, ...more })}`;
}
