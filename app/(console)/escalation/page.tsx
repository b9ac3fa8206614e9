import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PolicyList } from '@/components/escalation/policy-list';

export const metadata: Metadata = { title: 'Escalation' };

export default function Page(): ReactNode {
  return <PolicyList />;
}
