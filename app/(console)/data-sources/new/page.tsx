import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewDataSource } from '@/components/data-sources/new-data-source';

export const metadata: Metadata = { title: 'Add a data source' };

export default function Page(): ReactNode {
  return <NewDataSource />;
}
