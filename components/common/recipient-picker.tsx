'use client';

import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Command, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';
import type { RecipientView } from '@/lib/recipients/schema';
import type { ControlProps } from './form-field';
import { byName, useAllPages } from './use-all-pages';

const MOST_OFFERED = 50;

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

function Search({
  people,
  nobody,
  onPick,
}: {
  people: RecipientView[];
  nobody: string;
  onPick(person: RecipientView): void;
}): ReactNode {
  const [search, setSearch] = useState('');
  const found = byName(people.filter(({ name }) => folded(name).includes(folded(search))));
  const pick = (person: RecipientView): void => {
    setSearch('');
    onPick(person);
  };
  return (
    <Command label="Find a person" shouldFilter={false}>
      <CommandInput className="h-10" placeholder="Find a person" value={search} onValueChange={setSearch} />
      <CommandList label="People" className="max-h-60" hidden={found.length === 0}>
        {found.slice(0, MOST_OFFERED).map((person) => (
          <CommandItem key={person.id} value={person.id} onSelect={() => pick(person)}>
            <span className="truncate">{person.name}</span>
          </CommandItem>
        ))}
      </CommandList>
      <p role="status" className="px-3 py-2.5 text-xs text-muted-foreground empty:hidden">
        {found.length === 0 && (people.length === 0 ? nobody : 'Nobody has that name.')}
        {found.length > MOST_OFFERED && `Type to search ${found.length - MOST_OFFERED} more.`}
      </p>
    </Command>
  );
}

interface MoveButtonProps {
  name: string;
  way: 'up' | 'down';
  atEnd: boolean;
  onClick(): void;
}

/** Never truly disabled, so that it can keep the focus at the end of the list. */
function MoveButton({ name, way, atEnd, onClick }: MoveButtonProps): ReactNode {
  return (
    <Button
      variant="ghost"
      size="icon-sm"
      className="aria-disabled:opacity-30"
      aria-label={`Move ${name} ${way}`}
      aria-disabled={atEnd}
      onClick={onClick}
    >
      {way === 'up' ? <ArrowUp /> : <ArrowDown />}
    </Button>
  );
}

interface RecipientPickerProps extends Partial<ControlProps> {
  /** Recipient ids, in order. */
  value: string[];
  onChange(ids: string[]): void;
  /** Names the list for screen readers. */
  label?: string;
  /** False where the order means nothing, as in a team. */
  ordered?: boolean;
  /** Lets one person appear twice, as in an uneven rotation. */
  repeats?: boolean;
  disabled?: boolean;
}

export function RecipientPicker({
  value,
  onChange,
  label = 'People',
  ordered = true,
  repeats = false,
  disabled,
  id,
  'aria-describedby': describedBy,
}: RecipientPickerProps): ReactNode {
  const { data: people, error, hasMore } = useAllPages<RecipientView>('/recipients');
  const [announcement, setAnnouncement] = useState('');
  const [open, setOpen] = useState(false);
  const list = useRef<HTMLOListElement>(null);
  const adder = useRef<HTMLButtonElement>(null);
  const names = new Map(people?.map((person) => [person.id, person.name]));
  const nameOf = (personId: string): string =>
    names.get(personId) ?? (people && !hasMore ? 'Deleted recipient' : '…');

  const move = (from: number, to: number): void => {
    const moved = value[from];
    if (!moved || !value[to]) return;
    onChange(value.toSpliced(from, 1).toSpliced(to, 0, moved));
    setAnnouncement(`${nameOf(moved)} is now number ${to + 1} of ${value.length}`);
    // Rows are keyed by position, so the focus is sent after the person.
    list.current?.children[to]?.querySelectorAll('button')[to < from ? 0 : 1]?.focus();
  };
  const remove = (index: number, name: string): void => {
    onChange(value.toSpliced(index, 1));
    setAnnouncement(`${name} removed`);
    if (index === value.length - 1) adder.current?.focus();
  };
  const add = (person: RecipientView): void => {
    onChange([...value, person.id]);
    setAnnouncement(`${person.name} added`);
    setOpen(false);
  };
  const nobody = people?.length
    ? 'Everyone has been added.'
    : 'No recipients yet. Add them under Recipients.';

  return (
    <fieldset disabled={disabled} className="relative flex min-w-0 flex-col items-start gap-2">
      <ol ref={list} aria-label={label} className="w-full divide-y rounded-md border bg-card empty:hidden">
        {value.map((personId, index) => (
          <li key={index} className="flex h-9 items-center gap-0.5 pr-1 pl-2.5 text-sm">
            {ordered && (
              <span className="w-5 shrink-0 text-xs text-muted-foreground tabular-nums">{index + 1}</span>
            )}
            <span className="flex-1 truncate">{nameOf(personId)}</span>
            {ordered && value.length > 1 && (
              <>
                <MoveButton
                  name={nameOf(personId)}
                  way="up"
                  atEnd={index === 0}
                  onClick={() => move(index, index - 1)}
                />
                <MoveButton
                  name={nameOf(personId)}
                  way="down"
                  atEnd={index === value.length - 1}
                  onClick={() => move(index, index + 1)}
                />
              </>
            )}
            <Button
              variant="ghost"
              size="icon-sm"
              aria-label={`Remove ${nameOf(personId)}`}
              onClick={() => remove(index, nameOf(personId))}
            >
              <X />
            </Button>
          </li>
        ))}
      </ol>
      <Popover open={open} onOpenChange={setOpen}>
        <PopoverTrigger asChild>
          <Button
            ref={adder}
            id={id}
            aria-label="Add person"
            aria-describedby={describedBy}
            variant="outline"
            size="sm"
          >
            <Plus />
            Add person
          </Button>
        </PopoverTrigger>
        {/* A dialog round the picker would otherwise stop the list from scrolling. */}
        <PopoverContent
          align="start"
          aria-label="Add person"
          className="p-0"
          onWheel={(event) => event.stopPropagation()}
          onTouchMove={(event) => event.stopPropagation()}
        >
          <Search
            people={(people ?? []).filter((person) => repeats || !value.includes(person.id))}
            nobody={error?.message ?? (people ? nobody : 'Loading…')}
            onPick={add}
          />
        </PopoverContent>
      </Popover>
      <span aria-live="polite" className="sr-only">
        {announcement}
      </span>
    </fieldset>
  );
}
