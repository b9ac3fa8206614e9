'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { useActor } from '@/components/common/actor';
import { openTo, SETTINGS_PAGES } from '@/components/shell/navigation';

export function SettingsTabs(): ReactNode {
  const pathname = usePathname();
  return (
    <nav aria-label="Settings" className="-mt-2 flex gap-5 overflow-x-auto border-b">
      {openTo(useActor().role, SETTINGS_PAGES).map(({ label, href }) => (
        <Link
          key={href}
          href={href}
          aria-current={href === pathname ? 'page' : undefined}
          className="border-b-2 border-transparent py-2.5 text-[13px] font-medium whitespace-nowrap text-muted-foreground -outline-offset-2 hover:text-foreground aria-[current]:border-foreground aria-[current]:text-foreground"
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
