import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewPolicy } from '@/components/escalation/policy-pages';

export const metadata: Metadata = { title: 'Add a policy' };

export default function Page(): ReactNode {
  return <NewPolicy />;
}
