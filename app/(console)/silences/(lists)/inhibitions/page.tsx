import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Inhibitions } from '@/components/noise/rules/inhibitions';

export const metadata: Metadata = { title: 'Inhibitions' };

export default function Page(): ReactNode {
  return <Inhibitions />;
}
