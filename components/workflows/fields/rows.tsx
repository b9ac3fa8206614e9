'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFieldArray } from 'react-hook-form';
import { Button } from '@/components/ui/button';

interface RowsProps {
  name: string;
  /** One row, as in "variable". */
  noun: string;
  /** Give it every key that a row has a field for: one that is missing is filled from the row that stood there before. */
  blank: object;
  children(rowName: string): ReactNode;
}

/** Holds a list of objects. */
export function Rows({ name, noun, blank, children }: RowsProps): ReactNode {
  const { fields: rows, append, remove } = useFieldArray({ name, keyName: 'rowKey' });
  return (
    <>
      {rows.map(({ rowKey }, index) => (
        <div
          key={rowKey}
          role="group"
          aria-label={`${noun} ${index + 1}`}
          className="relative flex flex-col gap-3 rounded-lg border p-3"
        >
          {children(`${name}.${index}`)}
          <Button
            variant="ghost"
            size="icon-sm"
            className="absolute top-1 right-1 disabled:hidden"
            aria-label={`Remove ${noun} ${index + 1}`}
            onClick={() => remove(index)}
          >
            <X />
          </Button>
        </div>
      ))}
      <Button variant="outline" size="sm" className="w-fit disabled:hidden" onClick={() => append(blank)}>
        <Plus />
        Add {noun}
      </Button>
    </>
  );
}
