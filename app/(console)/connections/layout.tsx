import type { ReactNode } from 'react';
import { PageTabs } from '@/components/common/page-tabs';

const PAGES = [
  { label: 'Connections', href: '/connections' },
  { label: 'Explore', href: '/connections/explore' },
];

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <PageTabs label="Connections" pages={PAGES} />
      {children}
    </>
  );
}
