import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Explorer } from '@/components/connections/explorer';

export const metadata: Metadata = { title: 'Explore' };

export default function Page(): ReactNode {
  return <Explorer />;
}
