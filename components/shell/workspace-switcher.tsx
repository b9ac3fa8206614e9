'use client';

import { Check, ChevronsUpDown, Settings2 } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useActor } from '@/components/common/actor';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuLabel,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import { workspaceHref } from '@/components/workspaces/workspace-href';
import type { ListedWorkspace } from '@/lib/access/workspace-schema';

function Choices(): ReactNode {
  const { workspaceId } = useActor();
  const { data, error } = useAllPages<ListedWorkspace>('/workspaces');
  if (!data) return <DropdownMenuItem disabled>{error?.message ?? 'Loading…'}</DropdownMenuItem>;
  return byName(data).map(({ id, name }) => (
    <DropdownMenuItem key={id} asChild>
      <a href={workspaceHref(id)} aria-current={id === workspaceId}>
        <span className="flex-1 truncate">{name}</span>
        {id === workspaceId && <Check />}
      </a>
    </DropdownMenuItem>
  ));
}

/** `children` shows the present workspace. */
export function WorkspaceSwitcher({ children }: { children: ReactNode }): ReactNode {
  const { operator } = useActor();
  return (
    <DropdownMenu>
      <DropdownMenuTrigger className="flex min-w-0 flex-1 items-center gap-1 rounded-md p-1.5 text-left hover:bg-accent md:-ml-1.5">
        <span className="sr-only">Switch workspace:</span>
        {children}
        <ChevronsUpDown className="size-3.5 shrink-0 text-muted-foreground" />
      </DropdownMenuTrigger>
      <DropdownMenuContent align="start" className="w-60">
        <DropdownMenuLabel>Workspaces</DropdownMenuLabel>
        <Choices />
        {operator && (
          <>
            <DropdownMenuSeparator />
            <DropdownMenuItem asChild>
              <Link href="/settings/workspaces">
                <Settings2 />
                Manage workspaces
              </Link>
            </DropdownMenuItem>
          </>
        )}
      </DropdownMenuContent>
    </DropdownMenu>
  );
}
