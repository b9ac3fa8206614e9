import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SystemReport } from '@/components/system/system-report';

export const metadata: Metadata = { title: 'System' };

export default function SystemPage(): ReactNode {
  return <SystemReport />;
}
