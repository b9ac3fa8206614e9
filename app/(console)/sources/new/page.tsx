import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewSource } from '@/components/sources/new-source';

export const metadata: Metadata = { title: 'Add a source' };

export default function Page(): ReactNode {
  return <NewSource />;
}
