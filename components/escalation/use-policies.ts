import type { ApiPages } from '@/components/common/api';
import { useAllPages } from '@/components/common/use-all-pages';
import type { PolicyView } from '@/lib/routing/policy-schema';

export const POLICY_TOPIC = 'escalation-policies';

/** In the order that they are tried. */
export function usePolicies(): ApiPages<PolicyView> {
  const pages = useAllPages<PolicyView>(`/${POLICY_TOPIC}`);
  return {
    ...pages,
    data: pages.data?.toSorted((a, b) => a.position - b.position || (a.id < b.id ? -1 : 1)),
  };
}
