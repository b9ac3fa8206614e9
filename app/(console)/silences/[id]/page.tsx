import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EditSilence } from '@/components/noise/silences/editor-pages';

export const metadata: Metadata = { title: 'Silence' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  return <EditSilence id={(await params).id} />;
}
