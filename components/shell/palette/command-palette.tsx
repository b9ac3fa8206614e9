'use client';

import { useRouter } from 'next/navigation';
import { useTheme } from 'next-themes';
import { type ReactNode, useRef, useState } from 'react';
import { useActor, useHasRole } from '@/components/common/actor';
import { Command, CommandGroup, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { Dialog, DialogContent, DialogTitle } from '@/components/ui/dialog';
import { openTo } from '../navigation';
import { THEMES } from '../themes';
import { PAGES, type Place, TASKS } from './destinations';
import { type Entry, type Groups, matching } from './entry';
import { useIncidentEntries } from './use-incident-entries';
import { useSearch } from './use-search';
import { useTestEntries } from './use-test-entries';

const HINT = 'Try a title, #42 or a trace id.';

function useGroups(typed: string): { groups: Groups; note?: string } {
  const actor = useActor();
  const { setTheme } = useTheme();
  const active = useIncidentEntries(typed);
  const tests = useTestEntries(typed);
  const visits = (places: Place[]): Entry[] =>
    openTo(actor, places).map((place) => ({ ...place, key: place.label, target: place.href }));
  const themes = THEMES.map(({ value, label, icon }) => ({
    key: `${value} theme`,
    label: `${label} theme`,
    icon,
    target: () => setTheme(value),
  }));
  const atHand = {
    'Go to': matching(visits(PAGES), typed),
    Actions: [...matching([...visits(TASKS), ...themes], typed), ...tests],
    'Active incidents': active,
  };
  const { groups: found, note } = useSearch(typed, Object.values(atHand).flat().length > 0);
  const others = found.Incidents?.filter(({ key }) => !active.some((shown) => shown.key === key)) ?? [];
  return { groups: { ...atHand, ...found, Incidents: others }, note };
}

function Commands({ onDone }: { onDone(): void }): ReactNode {
  const router = useRouter();
  const canAct = useHasRole('responder');
  const [typed, setTyped] = useState('');
  const { groups, note } = useGroups(typed.trim());
  const choose = ({ target }: Entry): void => {
    onDone();
    if (typeof target === 'string') router.push(target);
    else target();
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
              {entries.map((entry) => (
                <CommandItem key={entry.key} value={entry.key} onSelect={() => choose(entry)}>
                  <entry.icon className="text-muted-foreground" />
                  <span className="flex-1 truncate">{entry.label}</span>{' '}
                  <span className="max-w-2/5 truncate text-xs text-muted-foreground">{entry.detail}</span>
                </CommandItem>
              ))}
            </CommandGroup>
          ))}
      </CommandList>
      <p role="status" className="shrink-0 border-t px-3 py-2 text-xs text-muted-foreground">
        {note ?? (canAct ? `${HINT} Start with “ack” or “resolve” to act on an incident.` : HINT)}
      </p>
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
  // It has no trigger for the dialog to give the focus back to.
  const opener = useRef<Element>(null);
  const returnFocus = (): void => {
    if (document.activeElement !== document.body) return;
    const target = opener.current?.isConnected ? opener.current : document.querySelector('main');
    if (target instanceof HTMLElement) target.focus({ preventScroll: true });
  };
  return (
    <Dialog open={open} onOpenChange={onOpenChange}>
      <DialogContent
        aria-describedby={undefined}
        className="max-w-xl gap-0 p-0"
        onOpenAutoFocus={() => (opener.current = document.activeElement)}
        onCloseAutoFocus={returnFocus}
      >
        <DialogTitle className="sr-only">Command palette</DialogTitle>
        <Commands onDone={() => onOpenChange(false)} />
      </DialogContent>
    </Dialog>
  );
}
