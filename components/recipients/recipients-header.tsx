import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { PageHeader } from '@/components/common/page-header';
import { cn } from '@/components/ui/cn';
import { SEGMENT, SEGMENTS } from '@/components/ui/styles';

export const BACK_TO_RECIPIENTS = { href: '/recipients', label: 'Recipients' };

const LISTS = { People: '/recipients', Teams: '/recipients/teams' };

/** `children` are an admin's buttons. */
export function RecipientsHeader({ children }: { children: ReactNode }): ReactNode {
  return (
    <PageHeader title="Recipients" description="The people who can be paged, and how each is reached.">
      <RoleGate needs="admin">{children}</RoleGate>
    </PageHeader>
  );
}

export function ListSwitch({ current }: { current: keyof typeof LISTS }): ReactNode {
  return (
    <nav aria-label="People or teams" className={SEGMENTS}>
      {Object.entries(LISTS).map(([label, href]) => (
        <Link
          key={href}
          href={href}
          aria-current={label === current ? 'page' : undefined}
          className={cn(SEGMENT, label === current && 'bg-card text-foreground shadow-sm dark:bg-input')}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
