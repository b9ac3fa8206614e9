import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewMonitor } from '@/components/monitors/form/editor-pages';

export const metadata: Metadata = { title: 'Add a monitor' };

export default function Page(): ReactNode {
  return <NewMonitor />;
}
