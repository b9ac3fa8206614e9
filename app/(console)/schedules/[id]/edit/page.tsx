import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EditSchedule } from '@/components/schedules/editor/editor-pages';

export const metadata: Metadata = { title: 'Edit schedule' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <EditSchedule key={id} id={id} />;
}
