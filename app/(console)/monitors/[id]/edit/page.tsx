import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EditMonitor } from '@/components/monitors/form/editor-pages';

export const metadata: Metadata = { title: 'Edit monitor' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  return <EditMonitor id={(await params).id} />;
}
