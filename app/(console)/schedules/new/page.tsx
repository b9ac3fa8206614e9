import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewSchedule } from '@/components/schedules/editor/editor-pages';

export const metadata: Metadata = { title: 'Add a schedule' };

export default function Page(): ReactNode {
  return <NewSchedule />;
}
