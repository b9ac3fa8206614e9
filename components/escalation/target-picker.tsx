'use client';

import { Plus, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Command, CommandGroup, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';
import type { Target } from '@/lib/routing/policy-schema';
import { TargetChip } from './target-chip';
import { TARGET_LOOKS, type Targets } from './targets';

const MOST_OFFERED = 30;

interface TargetPickerProps {
  targets: Targets;
  value: Target[];
  onChange(value: Target[]): void;
}

function Search({ targets, value, onChange }: TargetPickerProps): ReactNode {
  const [search, setSearch] = useState('');
  const wanted = search.trim().toLowerCase();
  const found = targets.groups
    .map(({ type, items }) => ({
      type,
      items: items.filter(
        ({ id, name }) => name.toLowerCase().includes(wanted) && !value.some((taken) => taken.id === id),
      ),
    }))
    .filter(({ items }) => items.length > 0);
  const nothing = wanted
    ? 'Nothing has that name.'
    : 'Nothing to add. Create a channel, recipient, team or schedule.';
  return (
    <Command label="Find a target" shouldFilter={false}>
      <CommandInput className="h-10" placeholder="Find by name" value={search} onValueChange={setSearch} />
      <CommandList label="Targets" className="max-h-64" hidden={found.length === 0}>
        {found.map(({ type, items }) => {
          const { icon: Icon, many } = TARGET_LOOKS[type];
          return (
            <CommandGroup key={type} heading={many}>
              {items.slice(0, MOST_OFFERED).map(({ id, name }) => (
                <CommandItem key={id} value={id} onSelect={() => onChange([...value, { type, id }])}>
                  <Icon />
                  <span className="truncate">{name}</span>
                </CommandItem>
              ))}
            </CommandGroup>
          );
        })}
      </CommandList>
      <p role="status" className="px-3 py-2.5 text-xs text-muted-foreground empty:hidden">
        {targets.error?.message ?? (found.length === 0 && nothing)}
        {found.some(({ items }) => items.length > MOST_OFFERED) && 'Type to search the rest.'}
      </p>
    </Command>
  );
}

export function TargetPicker({ targets, value, onChange }: TargetPickerProps): ReactNode {
  const [open, setOpen] = useState(false);
  const adder = useRef<HTMLButtonElement>(null);
  const add = (next: Target[]): void => {
    onChange(next);
    setOpen(false);
  };
  const remove = (index: number): void => {
    onChange(value.toSpliced(index, 1));
    adder.current?.focus();
  };
  return (
    <div className="flex flex-wrap items-center gap-1.5">
      {value.map((target, index) => (
        <TargetChip key={`${target.id} ${index}`} type={target.type} name={targets.nameOf(target)}>
          <Button
            variant="ghost"
            size="icon-sm"
            className="-ml-1 disabled:invisible disabled:w-1"
            aria-label={`Remove ${targets.nameOf(target)}`}
            onClick={() => remove(index)}
          >
            <X />
          </Button>
        </TargetChip>
      ))}
      <Popover open={open} onOpenChange={setOpen}>
        <PopoverTrigger asChild>
          <Button ref={adder} variant="outline" size="sm" className="disabled:hidden">
            <Plus />
            Add target
          </Button>
        </PopoverTrigger>
        <PopoverContent align="start" aria-label="Add target" className="p-0">
          <Search targets={targets} value={value} onChange={add} />
        </PopoverContent>
      </Popover>
    </div>
  );
}
