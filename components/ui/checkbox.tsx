'use client';

import { Check, Minus } from 'lucide-react';
import { Checkbox as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export function Checkbox({ className, ...props }: ComponentProps<typeof Primitive.Root>): ReactNode {
  return (
    <Primitive.Root
      className={cn(
        'relative flex size-4 shrink-0 items-center justify-center rounded-sm border border-ring/60 bg-card text-primary-foreground not-data-[state=unchecked]:border-primary not-data-[state=unchecked]:bg-primary after:absolute after:-inset-2.5 disabled:opacity-50',
        className,
      )}
      {...props}
    >
      <Primitive.Indicator className="*:size-3 *:stroke-3">
        {props.checked === 'indeterminate' ? <Minus /> : <Check />}
      </Primitive.Indicator>
    </Primitive.Root>
  );
}
