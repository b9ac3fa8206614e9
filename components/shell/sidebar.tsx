'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { useActor } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import type { Overview } from '@/lib/overview/schema';
import { AccountMenu } from './account-menu';
import { NAVIGATION, openTo } from './navigation';

export function Sidebar({ onNavigate }: { onNavigate?(): void }): ReactNode {
  const actor = useActor();
  const section = `/${usePathname().split('/')[1]}`;
  const counts = useApi<Overview>('/overview').data?.counts;
  const notes: Record<string, string | 0 | undefined> = {
    '/incidents': counts?.open && `${counts.open.toLocaleString('en')} open`,
    '/channels': counts?.pausedChannels && `${counts.pausedChannels} paused`,
  };
  return (
    <>
      <nav aria-label="Main" className="flex flex-1 flex-col gap-4 overflow-y-auto px-2 py-3">
        {NAVIGATION.map(({ group, pages }) => (
          <div key={group}>
            <p className="px-2 pb-1 text-xs text-muted-foreground">{group}</p>
            <ul aria-label={group} className="flex flex-col gap-px">
              {openTo(actor, pages).map(({ label, href, icon: Icon }) => (
                <li key={href}>
                  <Link
                    href={href}
                    prefetch={false}
                    onClick={onNavigate}
                    aria-current={href === section ? 'page' : undefined}
                    className="flex h-10 items-center gap-2 rounded-md px-2 font-medium text-muted-foreground hover:bg-accent/60 hover:text-foreground aria-[current]:bg-accent aria-[current]:text-foreground md:h-8 md:text-[13px]"
                  >
                    <Icon className="size-4" />
                    {label}
                    {Boolean(notes[href]) && (
                      <span className="ml-auto text-xs font-normal tabular-nums">{notes[href]}</span>
                    )}
                  </Link>
                </li>
              ))}
            </ul>
          </div>
        ))}
      </nav>
      <div className="border-t p-2">
        <AccountMenu />
      </div>
    </>
  );
}
