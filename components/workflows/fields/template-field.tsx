'use client';

import { Braces } from 'lucide-react';
import { type ComponentProps, createContext, type ReactNode, use, useRef, useState } from 'react';
import { FormField } from '@/components/common/form-field';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Command, CommandEmpty, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';
import { Textarea } from '@/components/ui/textarea';
import type { FieldProps } from './plain-fields';

export interface Reference {
  /** As written between the braces. */
  path: string;
  meaning: string;
}

/** What the templates of the surrounding step can refer to. */
export const References = createContext<() => Reference[]>(() => []);

export function ReferencePicker({ label, onPick }: { label: string; onPick(path: string): void }): ReactNode {
  const listReferences = use(References);
  const [open, setOpen] = useState(false);
  const picked = useRef<string>(undefined);
  // Only once the list has closed, or it would take the focus back from the field.
  const finish = (event: Event): void => {
    if (picked.current === undefined) return;
    event.preventDefault();
    onPick(picked.current);
    picked.current = undefined;
  };
  return (
    <Popover open={open} onOpenChange={setOpen}>
      <PopoverTrigger asChild>
        <Button
          variant="outline"
          size="icon"
          title="Insert a value"
          aria-label={`Insert a value into ${label}`}
          className="disabled:hidden"
        >
          <Braces />
        </Button>
      </PopoverTrigger>
      <PopoverContent
        align="end"
        aria-label="Values"
        className="w-96 max-w-[calc(100vw-2rem)] p-0"
        onCloseAutoFocus={finish}
      >
        <Command label="Find a value">
          <CommandInput placeholder="Find a value" />
          <CommandList label="Values" className="max-h-60">
            <CommandEmpty>Nothing like that. A step sees only the steps that it runs after.</CommandEmpty>
            {(open ? listReferences() : []).map(({ path, meaning }) => (
              <CommandItem
                key={path}
                value={path}
                keywords={[meaning]}
                className="flex-col items-start gap-0"
                onSelect={() => {
                  picked.current = path;
                  setOpen(false);
                }}
              >
                <code className="text-xs wrap-anywhere">{path}</code>
                <span className="text-xs text-muted-foreground">{meaning}</span>
              </CommandItem>
            ))}
          </CommandList>
        </Command>
      </PopoverContent>
    </Popover>
  );
}

interface TemplateInputProps extends Omit<ComponentProps<'textarea'>, 'value' | 'onChange' | 'ref'> {
  label: string;
  value: string;
  onChange(text: string): void;
  multiline?: boolean;
  /** For a condition, which names values without braces. */
  bare?: boolean;
}

/** Always a text area, as an `<input>` would drop the line breaks of a value written in YAML. */
export function TemplateInput({
  label,
  value,
  onChange,
  multiline,
  bare,
  ...props
}: TemplateInputProps): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const insert = (path: string): void => {
    const { current } = area;
    if (!current) return;
    current.setRangeText(bare ? path : `{{ ${path} }}`, current.selectionStart, current.selectionEnd, 'end');
    onChange(current.value);
    current.focus();
  };
  return (
    <div className="flex min-w-0 items-start gap-1.5">
      <Textarea
        {...props}
        ref={area}
        rows={multiline ? 3 : 1}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={(event) => !multiline && event.key === 'Enter' && event.preventDefault()}
        autoCapitalize="none"
        spellCheck={false}
        className={cn(
          'max-h-80 py-1.25 font-mono leading-5 md:text-[13px]',
          !multiline && 'min-h-8 resize-none',
        )}
      />
      <ReferencePicker label={label} onPick={insert} />
    </div>
  );
}

/** Text that may hold `{{ values }}`, with a button that lists them. */
export function TemplateField({
  placeholder,
  multiline,
  bare,
  ...props
}: FieldProps & Pick<TemplateInputProps, 'placeholder' | 'multiline' | 'bare'>): ReactNode {
  return (
    <FormField {...props}>
      {({ ref, value, ...field }) => (
        <TemplateInput
          {...field}
          {...{ placeholder, multiline, bare }}
          label={props.label}
          value={String(value ?? '')}
        />
      )}
    </FormField>
  );
}
