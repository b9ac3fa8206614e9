import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { MonitorPage } from '@/components/monitors/monitor-page';

export const metadata: Metadata = { title: 'Monitor' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <MonitorPage key={id} id={id} />;
}
