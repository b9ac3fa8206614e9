import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Dashboard } from '@/components/overview/dashboard';

export const metadata: Metadata = { title: 'Overview' };

export default function OverviewPage(): ReactNode {
  return <Dashboard />;
}
