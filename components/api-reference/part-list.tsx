'use client';

import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { cn } from '@/components/ui/cn';
import { notesOn, type Part, partsOf, type Schemas, typeOf } from './describe-schema';
import { Prose } from './prose';

interface Shared {
  schemas: Schemas;
  /** A request's fields are marked when required, an answer's when they may be missing. */
  marks: 'required' | 'optional';
}

function PartRow({
  part: { name, schema, required, isOption },
  schemas,
  marks,
}: Shared & { part: Part }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const inner = partsOf(schema, schemas);
  const notes = notesOn(schema, schemas);
  const isMarked = !isOption && Boolean(required) === (marks === 'required');
  const label = <span className="font-mono text-xs font-medium">{name}</span>;
  return (
    <li className="flex flex-col gap-0.5 px-3 py-2">
      <div className="flex flex-wrap items-center gap-x-2">
        {inner.length === 0 ? (
          label
        ) : (
          <button
            type="button"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
            className="-my-1 flex h-6 items-center gap-0.5 rounded-sm hover:underline"
          >
            {label}
            <ChevronRight className={cn('size-3.5 transition-transform', isOpen && 'rotate-90')} />
          </button>
        )}
        <span className="text-xs text-muted-foreground">{typeOf(schema)}</span>
        {isMarked && <span className="text-xs italic">{marks}</span>}
      </div>
      {notes && (
        <p className="text-[13px] wrap-anywhere text-muted-foreground">
          <Prose text={notes} />
        </p>
      )}
      {isOpen && (
        <div className="mt-1.5">
          <PartList parts={inner} schemas={schemas} marks={marks} />
        </div>
      )}
    </li>
  );
}

export function PartList({ parts, ...shared }: Shared & { parts: Part[] }): ReactNode {
  if (parts.length === 0) return null;
  return (
    <ul className="divide-y rounded-lg border">
      {parts.map((part, index) => (
        <PartRow key={index} part={part} {...shared} />
      ))}
    </ul>
  );
}
