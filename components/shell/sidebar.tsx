'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { Fragment, type ReactNode } from 'react';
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
    '/monitors': counts?.failingMonitors && `${counts.failingMonitors.toLocaleString('en')} failing`,
    '/runs': counts?.blockedRuns && `${counts.blockedRuns.toLocaleString('en')} waiting`,
  };
  return (
    <>
      {/* The rows share the height that there is, and on a low screen rules stand in for the headings. */}
      <nav aria-label="Main" className="flex flex-1 flex-col overflow-y-auto px-2 pb-1">
        {NAVIGATION.map(({ group, pages }) => (
          <Fragment key={group}>
            <p className="shrink-0 px-2 pt-2.5 pb-0.5 text-xs text-muted-foreground md:low:mx-2 md:low:my-1 md:low:h-px md:low:overflow-hidden md:low:bg-border md:low:p-0 md:low:first:bg-transparent">
              {group}
            </p>
            <ul aria-label={group} className="contents">
              {openTo(actor, pages).map(({ label, href, icon: Icon }) => (
                <li key={href} className="flex min-h-10 basis-8 md:min-h-6">
                  <Link
                    href={href}
                    prefetch={false}
                    onClick={onNavigate}
                    aria-current={href === section ? 'page' : undefined}
                    className="flex flex-1 items-center gap-2 rounded-md px-2 font-medium text-muted-foreground hover:bg-accent/60 hover:text-foreground aria-[current]:bg-accent aria-[current]:text-foreground md:text-[13px]"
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
          </Fragment>
        ))}
      </nav>
      <div className="border-t p-2">
        <AccountMenu />
      </div>
    </>
  );
}
