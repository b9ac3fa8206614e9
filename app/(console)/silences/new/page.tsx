import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewSilence } from '@/components/noise/silences/editor-pages';

export const metadata: Metadata = { title: 'Add a silence' };

export default function Page(): ReactNode {
  return <NewSilence />;
}
