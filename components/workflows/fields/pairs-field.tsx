'use client';

import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useController } from 'react-hook-form';
import { FieldMessage } from '@/components/common/form-field';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import type { FieldProps } from './plain-fields';
import { TemplateInput } from './template-field';

type Pair = [name: string, value: unknown];

interface PairsFieldProps extends Omit<FieldProps, 'className' | 'optional'> {
  /** One row, as in "header". */
  noun: string;
  /** Examples of a name and of a value. */
  placeholders?: [string, string];
}

function faultOf(pairs: Pair[]): string | undefined {
  const names = pairs.map(([name]) => name.trim());
  const twice = names.find((name, index) => name && names.indexOf(name) < index);
  if (twice) return `“${twice}” is there twice.`;
  return pairs.some(([name, value]) => !name.trim() && value !== '')
    ? 'Every value needs a name.'
    : undefined;
}

/** Holds an object of templates by name, such as headers. */
export function PairsField({ name, label, help, noun, placeholders = ['', ''] }: PairsFieldProps): ReactNode {
  const { field, fieldState } = useController({
    name,
    rules: { validate: (): string | undefined => faultOf(pairs) },
  });
  // Rows are kept apart from the object, in which two could not share a name even for a keystroke.
  const [pairs, setPairs] = useState<Pair[]>(() => Object.entries((field.value ?? {}) as object));
  const [added, setAdded] = useState(false);
  const change = (next: Pair[]): void => {
    setPairs(next);
    const named = next.map(([key, value]): Pair => [key.trim(), value]).filter(([key]) => key);
    field.onChange(named.length > 0 ? Object.fromEntries(named) : null);
  };
  const add = (): void => {
    setAdded(true);
    change([...pairs, ['', '']]);
  };
  return (
    <div role="group" aria-label={label} className="flex flex-col gap-1.5">
      <p className="text-[13px] font-medium">{label}</p>
      {pairs.map(([key, value], index) => (
        <div key={index} className="flex items-start gap-1">
          <div className="grid flex-1 grid-cols-1 items-start gap-1.5 sm:grid-cols-[11rem_minmax(0,1fr)]">
            <Input
              aria-label={`Name of ${noun} ${index + 1}`}
              placeholder={placeholders[0]}
              autoFocus={added}
              autoCapitalize="none"
              spellCheck={false}
              value={key}
              onChange={({ target }) => change(pairs.with(index, [target.value, value]))}
            />
            <TemplateInput
              label={`${noun} ${index + 1}`}
              aria-label={`Value of ${noun} ${index + 1}`}
              placeholder={placeholders[1]}
              value={typeof value === 'string' ? value : JSON.stringify(value)}
              onChange={(text) => change(pairs.with(index, [key, text]))}
            />
          </div>
          <Button
            variant="ghost"
            size="icon"
            className="disabled:hidden"
            aria-label={`Remove ${noun} ${index + 1}`}
            onClick={() => change(pairs.toSpliced(index, 1))}
          >
            <X />
          </Button>
        </div>
      ))}
      <Button variant="outline" size="sm" className="w-fit" onClick={add}>
        <Plus />
        Add {noun}
      </Button>
      <FieldMessage>{faultOf(pairs) ?? fieldState.error?.message}</FieldMessage>
      {help && <p className="text-xs text-muted-foreground">{help}</p>}
    </div>
  );
}
