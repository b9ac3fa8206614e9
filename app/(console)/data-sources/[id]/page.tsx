import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { DataSourcePage } from '@/components/data-sources/data-source-page';

export const metadata: Metadata = { title: 'Data source' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <DataSourcePage key={id} id={id} />;
}
