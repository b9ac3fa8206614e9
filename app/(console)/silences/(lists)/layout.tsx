import type { ReactNode } from 'react';
import { PageTabs } from '@/components/common/page-tabs';

const PAGES = [
  { label: 'Silences', href: '/silences' },
  { label: 'Grouping rules', shortLabel: 'Grouping', href: '/silences/grouping-rules' },
  { label: 'Inhibitions', href: '/silences/inhibitions' },
  { label: 'Repeats and flapping', shortLabel: 'Repeats', href: '/silences/repeats' },
];

export default function NoiseLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <PageTabs label="Ways to cut noise" pages={PAGES} />
      {children}
    </>
  );
}
