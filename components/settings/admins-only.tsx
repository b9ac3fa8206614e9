import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { EmptyState } from '@/components/common/query-state';

/** For a page that the navigation hides, but a link can still lead to. */
export function AdminsOnly({ children }: { children: ReactNode }): ReactNode {
  return (
    <RoleGate needs="admin" fallback={<EmptyState icon={Lock} title="This page is for admins" />}>
      {children}
    </RoleGate>
  );
}
