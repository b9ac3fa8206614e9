'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { type ReactNode, useEffect, useRef } from 'react';

interface PageTabsProps {
  label: string;
  /** A phone shows `shortLabel`, so that more tabs are in view. */
  pages: { label: string; shortLabel?: string; href: string }[];
}

/** Links to sibling pages, above the page's header. Too many for one line scroll sideways. */
export function PageTabs({ label, pages }: PageTabsProps): ReactNode {
  const pathname = usePathname();
  const strip = useRef<HTMLElement>(null);
  useEffect(() => {
    // Not `scrollIntoView`, which would also move where the Tab key starts.
    const current = strip.current?.querySelector<HTMLElement>('[aria-current]');
    if (!current || !strip.current) return;
    strip.current.scrollLeft = current.offsetLeft - (strip.current.clientWidth - current.offsetWidth) / 2;
  }, [pathname]);
  return (
    <nav
      ref={strip}
      aria-label={label}
      className="relative -mt-2 flex shrink-0 scroll-px-24 [scrollbar-width:thin] gap-x-5 overflow-x-auto border-b max-md:-mx-4 max-md:px-4"
    >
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
