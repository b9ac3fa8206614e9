'use client';

import { ChevronDown, Search, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import {
  DropdownMenu,
  DropdownMenuCheckboxItem,
  DropdownMenuContent,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import { Input } from '@/components/ui/input';
import { Kbd } from '@/components/ui/kbd';
import type { Severity } from '@/lib/events/severity';
import { optionsOf, SEVERITY_LOOKS } from './badges';
import { Time } from './time';
import { useShortcut } from './use-shortcut';

/** Give `onClear` while any filter is set. */
export function FilterBar({
  onClear,
  children,
}: {
  onClear?: (() => void) | false;
  children: ReactNode;
}): ReactNode {
  return (
    <div role="search" className="flex flex-wrap items-center gap-2">
      {children}
      {onClear && (
        <Button variant="ghost" onClick={onClear}>
          Clear
        </Button>
      )}
    </div>
  );
}

const TYPING_PAUSE_MS = 250;

export function SearchFilter({
  label,
  value,
  onChange,
  shortcut = true,
}: {
  label: string;
  value: string;
  /** Whether `/` leads here. For one search on a page. */
  shortcut?: boolean;
  onChange(value: string): void;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [draft, setDraft] = useState<string>();
  useShortcut('/', () => input.current?.select(), { enabled: shortcut });
  useEffect(() => () => clearTimeout(timer.current), []);

  const type = (text: string): void => {
    setDraft(text);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      onChange(text);
      setDraft(undefined);
    }, TYPING_PAUSE_MS);
  };

  return (
    <div className="relative w-full text-muted-foreground sm:w-64">
      <Search className="pointer-events-none absolute top-2 left-2.5 size-4" />
      <Input
        ref={input}
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={512}
        value={draft ?? value}
        onChange={(event) => type(event.target.value)}
        className="peer pl-8 text-foreground"
      />
      {shortcut && <Kbd className="absolute top-1.75 right-2 peer-not-placeholder-shown:hidden">/</Kbd>}
    </div>
  );
}

interface ChoiceFilterProps<Choice extends string> {
  label: string;
  options: readonly { value: Choice; label: string }[];
  value: readonly Choice[];
  onChange(value: Choice[]): void;
  /** At most one choice. */
  single?: boolean;
}

export function ChoiceFilter<Choice extends string>({
  label,
  options,
  value,
  onChange,
  single,
}: ChoiceFilterProps<Choice>): ReactNode {
  const chosen = options.filter((option) => value.includes(option.value)).map((option) => option.label);
  const summary =
    chosen.length === value.length && chosen.length <= 2 ? chosen.join(', ') : `${value.length} chosen`;
  const toggle = (choice: Choice, on: boolean): void => {
    const others = single ? [] : value.filter((other) => other !== choice);
    onChange(on ? [...others, choice] : others);
  };
  return (
    <DropdownMenu>
      <DropdownMenuTrigger asChild>
        <Button variant="outline" disabled={options.length === 0}>
          <span className="text-muted-foreground">{label}</span>
          {summary && <span className="max-w-44 truncate">{summary}</span>}
          <ChevronDown className="-mr-1 text-muted-foreground" />
        </Button>
      </DropdownMenuTrigger>
      <DropdownMenuContent align="start">
        {options.map((option) => (
          <DropdownMenuCheckboxItem
            key={option.value}
            checked={value.includes(option.value)}
            onCheckedChange={(on) => toggle(option.value, on)}
            onSelect={single ? undefined : (event) => event.preventDefault()}
          >
            {option.label}
          </DropdownMenuCheckboxItem>
        ))}
      </DropdownMenuContent>
    </DropdownMenu>
  );
}

export function SeverityFilter(props: Pick<ChoiceFilterProps<Severity>, 'value' | 'onChange'>): ReactNode {
  return <ChoiceFilter label="Severity" options={optionsOf(SEVERITY_LOOKS)} {...props} />;
}

/** A filter that came with a link and has no control of its own. */
export function FilterChip({ label, onRemove }: { label: ReactNode; onRemove(): void }): ReactNode {
  return (
    <Button variant="secondary" className="max-w-full" onClick={onRemove}>
      <span className="sr-only">Remove filter:</span> <span className="truncate">{label}</span>
      <X className="-mr-1" />
    </Button>
  );
}

type ChipLabel = string | ((value: string) => ReactNode);

/** Labels an `instantParam`, as in "Opened since Mar 9, 15:00:00". */
export function timeLabel(words: string): ChipLabel {
  return (value) => [`${words} `, <Time key="time" value={value} format="exact" />];
}

interface FilterChipsProps<Name extends string> {
  labels: Record<Name, ChipLabel>;
  filters: Record<NoInfer<Name>, string | null>;
  onChange(removed: Partial<Record<NoInfer<Name>, null>>): unknown;
}

/** A chip for each of these filters that is set. */
export function FilterChips<Name extends string>({
  labels,
  filters,
  onChange,
}: FilterChipsProps<Name>): ReactNode {
  return (Object.entries(labels) as [Name, ChipLabel][]).map(([name, label]) => {
    const value = filters[name];
    return (
      value && (
        <FilterChip
          key={name}
          label={typeof label === 'string' ? label : label(value)}
          onRemove={() => void onChange({ [name]: null } as Partial<Record<Name, null>>)}
        />
      )
    );
  });
}
