import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { MonitorList } from '@/components/monitors/monitor-list';

export const metadata: Metadata = { title: 'Monitors' };

export default function Page(): ReactNode {
  return <MonitorList />;
}
