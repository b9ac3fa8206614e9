'use client';

import { type ReactNode, useState } from 'react';
import { Button, type ButtonProps } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import {
  Dialog,
  DialogClose,
  DialogContent,
  DialogDescription,
  DialogFooter,
  DialogHeader,
  DialogTitle,
  DialogTrigger,
} from '@/components/ui/dialog';

interface FormDialogProps {
  title: ReactNode;
  description: ReactNode;
  /** The button that opens it. Without one, it is open for as long as it is mounted. */
  trigger?: ReactNode;
  onOpenChange?(open: boolean): void;
  /** For a few fields. */
  small?: boolean;
  /** For a panel of another size or place. */
  className?: string;
  /** Whether a stray click outside leaves it open. By default, only a long form is guarded. */
  guarded?: boolean;
  children: ReactNode | ((close: () => void) => ReactNode);
}

export function FormDialog({
  title,
  description,
  trigger,
  onOpenChange,
  small,
  className,
  guarded = !small,
  children,
}: FormDialogProps): ReactNode {
  const [triggered, setTriggered] = useState(false);
  const setOpen = (open: boolean): void => {
    setTriggered(open);
    onOpenChange?.(open);
  };
  return (
    <Dialog open={triggered || !trigger} onOpenChange={setOpen}>
      {trigger && <DialogTrigger asChild>{trigger}</DialogTrigger>}
      <DialogContent
        className={cn(!small && 'top-[4dvh] max-h-[92dvh] max-w-2xl scroll-pb-20', className)}
        onInteractOutside={(event) => guarded && event.preventDefault()}
      >
        <DialogHeader>
          <DialogTitle>{title}</DialogTitle>
          <DialogDescription className="wrap-anywhere">{description}</DialogDescription>
        </DialogHeader>
        {typeof children === 'function' ? children(() => setOpen(false)) : children}
      </DialogContent>
    </Dialog>
  );
}

/** Cancel and submit. `className` is the footer's; the other props are the submit button's. */
export function FormDialogFooter({ className, ...submit }: ButtonProps): ReactNode {
  return (
    <DialogFooter className={className}>
      <DialogClose asChild>
        <Button variant="outline">Cancel</Button>
      </DialogClose>
      <Button type="submit" {...submit} />
    </DialogFooter>
  );
}

/** A test's result and the buttons, kept in view at the foot of a dialog that scrolls. */
export function PinnedFooter({ notice, children }: { notice?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="sticky -bottom-5 -mx-5 -mb-5 flex flex-col gap-3 border-t bg-popover px-5 py-3">
      {notice}
      <div className="flex justify-end gap-2">{children}</div>
    </div>
  );
}
