import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SilenceList } from '@/components/noise/silences/silence-list';

export const metadata: Metadata = { title: 'Silences' };

export default function Page(): ReactNode {
  return <SilenceList />;
}
