'use client';

import { Braces } from 'lucide-react';
import { createContext, type ReactNode, use, useState } from 'react';
import { useFormContext } from 'react-hook-form';
import { FormField } from '@/components/common/form-field';
import { Button } from '@/components/ui/button';
import { Command, CommandEmpty, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { Input } from '@/components/ui/input';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';
import type { PathChoice } from './paths';

export const PathChoices = createContext<PathChoice[]>([]);

function PathPicker({ label, onPick }: { label: string; onPick(path: string): void }): ReactNode {
  const choices = use(PathChoices);
  const [open, setOpen] = useState(false);
  const pick = (path: string): void => {
    onPick(path);
    setOpen(false);
  };
  return (
    <Popover open={open} onOpenChange={setOpen}>
      <PopoverTrigger asChild>
        <Button
          variant="outline"
          aria-label={`Pick a value for ${label}`}
          disabled={choices.length === 0}
          className="max-sm:px-2"
        >
          <Braces />
          <span className="max-sm:hidden">Pick</span>
        </Button>
      </PopoverTrigger>
      <PopoverContent
        align="end"
        aria-label="Values in the request"
        className="w-96 max-w-[calc(100vw-2rem)] p-0"
      >
        <Command label="Search paths and values">
          <CommandInput placeholder="Search paths and values" />
          <CommandList>
            <CommandEmpty>The request has nothing like that.</CommandEmpty>
            {choices.map(({ path, example }) => (
              <CommandItem key={path} value={path} keywords={[example]} onSelect={() => pick(path)}>
                <code className="max-w-3/5 shrink-0 truncate text-xs">{path}</code>
                <span className="ml-auto truncate text-xs text-muted-foreground">{example}</span>
              </CommandItem>
            ))}
          </CommandList>
        </Command>
      </PopoverContent>
    </Popover>
  );
}

interface TemplateFieldProps {
  name: string;
  label: string;
  help?: string;
  optional?: boolean;
}

/** Text, with values picked from the captured request. A pick follows any words, and replaces a lone value. */
export function TemplateField({ name, label, ...presentation }: TemplateFieldProps): ReactNode {
  const form = useFormContext<Record<string, string>>();
  const add = (path: string): void => {
    const before = form.getValues(name).replace(/^\{\{[^{}]*\}\}$/, '');
    const gap = /[\p{L}\p{N}}:,]$/u.test(before) ? ' ' : '';
    form.setValue(name, `${before}${gap}{{ ${path} }}`, { shouldDirty: true, shouldValidate: true });
  };
  return (
    <FormField name={name} label={label} {...presentation}>
      {(field) => (
        <div className="flex gap-1.5">
          <Input
            {...field}
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            className="font-mono sm:text-xs"
          />
          <PathPicker label={label} onPick={add} />
        </div>
      )}
    </FormField>
  );
}
