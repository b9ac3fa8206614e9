'use client';

import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { DialogPanel } from './dialog';

export {
  Dialog as Sheet,
  DialogClose as SheetClose,
  DialogDescription as SheetDescription,
  DialogTitle as SheetTitle,
  DialogTrigger as SheetTrigger,
} from './dialog';

const SIDES = {
  left: 'left-0 w-64 border-r slide-in-from-left-8',
  right: 'right-0 w-full slide-in-from-right-8 sm:max-w-xl sm:border-l',
};

export function SheetContent({
  className,
  side = 'right',
  ...props
}: ComponentProps<typeof DialogPanel> & { side?: keyof typeof SIDES }): ReactNode {
  return (
    <DialogPanel
      className={cn(
        'fixed inset-y-0 z-50 flex animate-in flex-col bg-background shadow-xl outline-none',
        SIDES[side],
        className,
      )}
      {...props}
    />
  );
}

export function SheetHeader({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return <div className={cn('flex flex-col gap-2 border-b py-3 pr-12 pl-4 sm:pl-5', className)} {...props} />;
}

export function SheetBody({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return (
    <div
      tabIndex={0}
      className={cn(
        'flex flex-1 flex-col gap-5 overflow-y-auto p-4 -outline-offset-2 *:shrink-0 sm:p-5',
        className,
      )}
      {...props}
    />
  );
}
