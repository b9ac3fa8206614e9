import type { ReactNode } from 'react';
import { AdminsOnly } from '@/components/data-sources/admins-only';

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return <AdminsOnly>{children}</AdminsOnly>;
}
