'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';

interface PageTabsProps {
  label: string;
  /** A phone shows `shortLabel`, so that fewer tabs wrap to another line. */
  pages: { label: string; shortLabel?: string; href: string }[];
}

/** Links to sibling pages, above the page's header. */
export function PageTabs({ label, pages }: PageTabsProps): ReactNode {
  const pathname = usePathname();
  return (
    <nav aria-label={label} className="-mt-2 flex flex-wrap gap-x-5 border-b">
      {pages.map((page) => (
        <Link
          key={page.href}
          href={page.href}
          prefetch={false}
          aria-current={page.href === pathname ? 'page' : undefined}
          className="border-b-2 border-transparent py-2.5 text-[13px] font-medium whitespace-nowrap text-muted-foreground -outline-offset-2 hover:text-foreground aria-[current]:border-foreground aria-[current]:text-foreground"
        >
          <span className={page.shortLabel && 'max-sm:hidden'}>{page.label}</span>
          {page.shortLabel && <span className="sm:hidden">{page.shortLabel}</span>}
        </Link>
      ))}
    </nav>
  );
}
