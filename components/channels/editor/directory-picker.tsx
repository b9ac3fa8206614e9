'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useFormContext } from 'react-hook-form';
import { fetchApi } from '@/components/common/api';
import { QueryState } from '@/components/common/query-state';
import { Button } from '@/components/ui/button';
import { Command, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';
import type { DirectoryChoice, DirectoryPage } from '@/lib/channels/connect-schema';

function Choices({
  channelId,
  onPick,
}: {
  channelId: string;
  onPick(choice: DirectoryChoice): void;
}): ReactNode {
  const [q, setQ] = useState('');
  const directory = useQuery({
    queryKey: ['directory', channelId, q],
    queryFn: ({ signal }) => fetchApi<DirectoryPage>(`/channels/${channelId}/directory`, { q }, signal),
    placeholderData: keepPreviousData,
  });
  const summary = ({ data, total }: DirectoryPage): string => {
    if (total === 0) return 'Nothing matches.';
    return total > data.length ? `${data.length} of ${total}. Type to narrow them down.` : '';
  };
  return (
    <Command label="Search by name" shouldFilter={false}>
      <CommandInput value={q} onValueChange={setQ} placeholder="Search by name" className="h-10" />
      <CommandList className="max-h-64 p-1 not-has-[[cmdk-item]]:hidden">
        {directory.data?.data.map((choice) => (
          <CommandItem key={choice.value} value={choice.value} onSelect={() => onPick(choice)}>
            {choice.label}
          </CommandItem>
        ))}
      </CommandList>
      <div className="p-2 text-xs text-muted-foreground empty:hidden">
        <QueryState query={directory}>{summary}</QueryState>
      </div>
    </Command>
  );
}

/** Fills the field at `name` from the service's own list, which is read with the saved settings. */
export function DirectoryPicker({ channelId, name }: { channelId: string; name: string }): ReactNode {
  const { setValue, watch } = useFormContext();
  const [open, setOpen] = useState(false);
  const [picked, setPicked] = useState<DirectoryChoice>();
  const pick = (choice: DirectoryChoice): void => {
    setValue(name, choice.value, { shouldDirty: true, shouldValidate: true });
    setPicked(choice);
    setOpen(false);
  };
  return (
    <div className="-mt-2 flex items-center gap-2 text-[13px] has-disabled:hidden">
      <Popover open={open} onOpenChange={setOpen}>
        <PopoverTrigger asChild>
          <Button variant="outline" size="sm">
            <Search />
            Pick from the list
          </Button>
        </PopoverTrigger>
        <PopoverContent aria-label="Destinations" align="start" className="w-80 p-0">
          <Choices channelId={channelId} onPick={pick} />
        </PopoverContent>
      </Popover>
      {picked && picked.value === watch(name) && <span className="truncate">{picked.label}</span>}
    </div>
  );
}
