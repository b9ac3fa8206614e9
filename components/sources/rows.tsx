'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFieldArray } from 'react-hook-form';
import { Button } from '@/components/ui/button';

interface RowsProps {
  name: string;
  /** Of one row, as in "Add label". */
  noun: string;
  blank: object;
  /** The two fields of the row at this path. */
  children(path: string): ReactNode;
}

/** A list of two-column rows within a form. */
export function Rows({ name, noun, blank, children }: RowsProps): ReactNode {
  const list = useFieldArray({ name });
  const rows = list.fields.map(({ id }, index) => (
    <div key={id} role="group" aria-label={`${noun} ${index + 1}`} className="flex items-start gap-1">
      <div className="grid flex-1 grid-cols-[2fr_3fr] gap-2">{children(`${name}.${index}`)}</div>
      <Button
        aria-label={`Remove ${noun} ${index + 1}`}
        variant="ghost"
        size="icon"
        className="mt-6 disabled:hidden"
        onClick={() => list.remove(index)}
      >
        <X />
      </Button>
    </div>
  ));
  return (
    <div className="flex flex-col gap-3">
      {rows}
      <Button
        variant="outline"
        size="sm"
        className="w-fit disabled:hidden"
        onClick={() => list.append(blank)}
      >
        <Plus />
        Add {noun}
      </Button>
    </div>
  );
}
