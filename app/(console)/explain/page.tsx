import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ExplainScreen } from '@/components/explain/explain-screen';

export const metadata: Metadata = { title: 'Explain' };

export default function Page(): ReactNode {
  return <ExplainScreen />;
}
