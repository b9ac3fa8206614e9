import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SchedulePage } from '@/components/schedules/schedule-page';

export const metadata: Metadata = { title: 'Schedule' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <SchedulePage key={id} id={id} />;
}
