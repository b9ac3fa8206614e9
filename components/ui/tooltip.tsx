'use client';

import { Tooltip as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export const Tooltip = Primitive.Root;
export const TooltipProvider = Primitive.Provider;
export const TooltipTrigger = Primitive.Trigger;

export function TooltipContent({ className, ...props }: ComponentProps<typeof Primitive.Content>): ReactNode {
  return (
    <Primitive.Portal>
      <Primitive.Content
        sideOffset={4}
        className={cn(
          'z-50 max-w-72 rounded-md bg-primary px-2 py-1 text-xs text-primary-foreground',
          className,
        )}
        {...props}
      />
    </Primitive.Portal>
  );
}
