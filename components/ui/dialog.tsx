'use client';

import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { Button } from './button';
import { MODAL, OVERLAY } from './styles';

export const Dialog = Primitive.Root;
export const DialogTrigger = Primitive.Trigger;
export const DialogClose = Primitive.Close;

/** The backdrop, panel and close button that dialogs and sheets share. */
export function DialogPanel({ children, ...props }: ComponentProps<typeof Primitive.Content>): ReactNode {
  return (
    <Primitive.Portal>
      <Primitive.Overlay className={OVERLAY} />
      <Primitive.Content {...props}>
        {children}
        <Primitive.Close asChild>
          <Button variant="ghost" size="icon" aria-label="Dismiss" className="absolute top-2 right-2">
            <X />
          </Button>
        </Primitive.Close>
      </Primitive.Content>
    </Primitive.Portal>
  );
}

export function DialogContent({ className, ...props }: ComponentProps<typeof DialogPanel>): ReactNode {
  return <DialogPanel className={cn(MODAL, className)} {...props} />;
}

export function DialogHeader({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return <div className={cn('flex flex-col gap-1 pr-6', className)} {...props} />;
}

export function DialogFooter({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return (
    <div className={cn('flex flex-col-reverse gap-2 sm:flex-row sm:justify-end', className)} {...props} />
  );
}

export function DialogTitle({ className, ...props }: ComponentProps<typeof Primitive.Title>): ReactNode {
  return <Primitive.Title className={cn('text-base font-semibold wrap-anywhere', className)} {...props} />;
}

export function DialogDescription({
  className,
  ...props
}: ComponentProps<typeof Primitive.Description>): ReactNode {
  return <Primitive.Description className={cn('text-[13px] text-muted-foreground', className)} {...props} />;
}
