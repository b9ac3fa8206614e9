import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SourcePage } from '@/components/sources/source-page';

export const metadata: Metadata = { title: 'Source' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <SourcePage key={id} id={id} />;
}
