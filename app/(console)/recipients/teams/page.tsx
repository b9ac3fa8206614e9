import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { TeamList } from '@/components/recipients/team-list';

export const metadata: Metadata = { title: 'Teams' };

export default function Page(): ReactNode {
  return <TeamList />;
}
