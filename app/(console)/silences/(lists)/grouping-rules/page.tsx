import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { GroupingRules } from '@/components/noise/rules/grouping-rules';

export const metadata: Metadata = { title: 'Grouping rules' };

export default function Page(): ReactNode {
  return <GroupingRules />;
}
