'use client';

import { Menu, Search } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { serverPath, useApi } from '@/components/common/api';
import { useShortcut } from '@/components/common/use-shortcut';
import { NoWorkerBanner } from '@/components/system/no-worker-banner';
import { Button } from '@/components/ui/button';
import { Kbd } from '@/components/ui/kbd';
import { Sheet, SheetContent, SheetTitle, SheetTrigger } from '@/components/ui/sheet';
import type { WorkspaceView } from '@/lib/access/workspace-schema';
import { CommandPalette } from './palette/command-palette';
import { LiveIndicator } from './live-indicator';
import { useLiveUpdates } from './live-updates';
import { Logo } from './logo';
import { Sidebar } from './sidebar';
import { usePageFocus } from './use-page-focus';
import { WorkspaceSwitcher } from './workspace-switcher';

function Brand(): ReactNode {
  const name = useApi<WorkspaceView>('/workspace').data?.name;
  return (
    <span className="flex min-w-0 flex-1 items-center gap-2">
      <Logo />
      <span className="min-w-0 text-[13px] leading-4">
        <span className="block font-semibold">Tocsin</span>
        <span className="block h-4 truncate text-xs font-normal text-muted-foreground">{name}</span>
      </span>
    </span>
  );
}

export function Shell({ children }: { children: ReactNode }): ReactNode {
  const liveStatus = useLiveUpdates();
  const main = usePageFocus();
  const [drawerOpen, setDrawerOpen] = useState(false);
  const [paletteOpen, setPaletteOpen] = useState(false);
  useShortcut('mod+k', () => setPaletteOpen((open) => !open));

  useEffect(() => {
    // Renews the cookie, so that someone who uses the console is not signed out on the night they are paged.
    fetch(serverPath('/api/auth/session')).catch(() => undefined);
  }, []);

  return (
    <div className="flex min-h-dvh flex-col md:pl-56">
      <a
        href="#content"
        className="fixed top-2 left-2 z-50 rounded-md border bg-popover px-3 py-2 not-focus:sr-only"
      >
        Skip to content
      </a>
      <aside
        aria-label="Sidebar"
        className="fixed inset-y-0 left-0 flex w-56 flex-col border-r bg-sidebar max-md:hidden"
      >
        <div className="flex h-14 items-center gap-2 px-3.5">
          <WorkspaceSwitcher>
            <Brand />
          </WorkspaceSwitcher>
          <LiveIndicator status={liveStatus} />
        </div>
        <Button
          variant="outline"
          aria-keyshortcuts="Control+K Meta+K"
          className="mx-2 justify-start gap-2 border-border px-2 font-normal text-muted-foreground"
          onClick={() => setPaletteOpen(true)}
        >
          <Search />
          Search<Kbd className="ml-auto">Ctrl/⌘ K</Kbd>
        </Button>
        <Sidebar />
      </aside>
      <header className="sticky top-0 z-30 flex h-12 items-center gap-1 border-b bg-sidebar px-1 md:hidden">
        <Sheet open={drawerOpen} onOpenChange={setDrawerOpen}>
          <SheetTrigger asChild>
            <Button variant="ghost" size="icon" className="size-11" aria-label="Menu">
              <Menu />
            </Button>
          </SheetTrigger>
          <SheetContent side="left" aria-describedby={undefined} className="bg-sidebar">
            <SheetTitle className="flex h-12 items-center pr-12 pl-3.5">
              <Brand />
            </SheetTitle>
            <Sidebar onNavigate={() => setDrawerOpen(false)} />
          </SheetContent>
        </Sheet>
        <WorkspaceSwitcher>
          <Brand />
        </WorkspaceSwitcher>
        <LiveIndicator status={liveStatus} />
        <Button
          variant="ghost"
          size="icon"
          className="size-11"
          aria-label="Search"
          onClick={() => setPaletteOpen(true)}
        >
          <Search />
        </Button>
      </header>
      <main
        ref={main}
        id="content"
        tabIndex={-1}
        className="mx-auto flex w-full max-w-7xl flex-1 flex-col gap-5 p-4 outline-none md:px-8 md:py-6"
      >
        <NoWorkerBanner />
        {children}
      </main>
      <CommandPalette open={paletteOpen} onOpenChange={setPaletteOpen} />
    </div>
  );
}
