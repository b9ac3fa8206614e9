'use client';

import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';

export function AdminsOnly({ children }: { children: ReactNode }): ReactNode {
  const refusal = (
    <>
      <PageHeader title="Data sources" />
      <EmptyState icon={Lock} title="Only an admin can see data sources" />
    </>
  );
  return (
    <RoleGate needs="admin" fallback={refusal}>
      {children}
    </RoleGate>
  );
}
