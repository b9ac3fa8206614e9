import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { MappingPage } from '@/components/sources/mapping/mapping-page';

export const metadata: Metadata = { title: 'Mapping' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <MappingPage key={id} id={id} />;
}
