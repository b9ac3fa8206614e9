import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { DataSourceList } from '@/components/data-sources/data-source-list';

export const metadata: Metadata = { title: 'Data sources' };

export default function Page(): ReactNode {
  return <DataSourceList />;
}
