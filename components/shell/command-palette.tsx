'use client';

import { type LucideIcon, Plus, Send, Siren } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTheme } from 'next-themes';
import { type ReactNode, useState } from 'react';
import { useActor } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { Command, CommandGroup, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { Dialog, DialogContent, DialogTitle } from '@/components/ui/dialog';
import type { IncidentView } from '@/lib/incidents/schema';
import type { Page } from '@/lib/platform/paging';
import { type Destination, NAVIGATION, openTo, SETTINGS_PAGES } from './navigation';
import { THEMES } from './themes';

interface Entry {
  label: string;
  icon: LucideIcon;
  run(): void;
}

const PAGES: Destination[] = [
  ...NAVIGATION.flatMap(({ pages }) => pages),
  ...SETTINGS_PAGES.filter(({ href }) => href !== '/settings'),
  { label: 'Failed deliveries', href: '/deliveries?status=failed', icon: Send },
  { label: 'Add a channel', href: '/channels/new', icon: Plus, needs: 'admin' },
];

function Commands({ onDone }: { onDone(): void }): ReactNode {
  const router = useRouter();
  const actor = useActor();
  const { setTheme } = useTheme();
  const [typed, setTyped] = useState('');
  const active =
    useApi<Page<IncidentView>>('/incidents', { status: ['open', 'acknowledged'] }).data?.data ?? [];

  const q = typed.trim();
  const words = q.toLowerCase().split(/\s+/);
  const matching = (entries: Entry[]): Entry[] =>
    entries.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  const visit = ({ label, href, icon }: Destination): Entry => ({
    label,
    icon,
    run: () => router.push(href),
  });
  const groups: Record<string, Entry[]> = {
    'Go to': matching(openTo(actor, PAGES).map(visit)),
    'Active incidents': matching(
      active.map(({ number, title }) =>
        visit({ label: `#${number} ${title}`, href: `/incidents/${number}`, icon: Siren }),
      ),
    ).slice(0, 6),
    Theme: matching(
      THEMES.map(({ value, label, icon }) => ({ label: `${label} theme`, icon, run: () => setTheme(value) })),
    ),
    Search: PAGES.filter(({ href }) => q && ['/incidents', '/deliveries', '/events'].includes(href)).map(
      ({ label, href, icon }) =>
        visit({
          label: `Search ${label.toLowerCase()} for “${q}”`,
          href: `${href}?${new URLSearchParams({ q }).toString()}`,
          icon,
        }),
    ),
  };

  return (
    <Command label="Search or jump to" shouldFilter={false} vimBindings={false} loop>
      <CommandInput
        placeholder="Search or jump to…"
        maxLength={512}
        value={typed}
        onValueChange={setTyped}
        className="pr-8"
      />
      <CommandList>
        {Object.entries(groups)
          .filter(([, entries]) => entries.length > 0)
          .map(([heading, entries]) => (
            <CommandGroup key={heading} heading={heading}>
              {entries.map(({ label, icon: Icon, run }) => (
                <CommandItem
                  key={label}
                  value={label}
                  onSelect={() => {
                    onDone();
                    run();
                  }}
                >
                  <Icon className="text-muted-foreground" />
                  <span className="truncate">{label}</span>
                </CommandItem>
              ))}
            </CommandGroup>
          ))}
      </CommandList>
    </Command>
  );
}

export function CommandPalette({
  open,
  onOpenChange,
}: {
  open: boolean;
  onOpenChange(open: boolean): void;
}): ReactNode {
  return (
    <Dialog open={open} onOpenChange={onOpenChange}>
      <DialogContent aria-describedby={undefined} className="max-w-lg gap-0 p-0">
        <DialogTitle className="sr-only">Command palette</DialogTitle>
        <Commands onDone={() => onOpenChange(false)} />
      </DialogContent>
    </Dialog>
  );
}
