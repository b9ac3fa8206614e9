'use client';

import type { ReactNode } from 'react';
import { CodeBlock } from '@/components/common/copy';
import { Button } from '@/components/ui/button';
import {
  Dialog,
  DialogClose,
  DialogContent,
  DialogDescription,
  DialogFooter,
  DialogHeader,
  DialogTitle,
} from '@/components/ui/dialog';

interface LinkDialogProps {
  title: string;
  description: string;
  url: string;
  label: string;
  onClose(): void;
  children?: ReactNode;
}

/** Shows a link that Tocsin keeps only the hash of, so a stray click does not close it. */
export function LinkDialog({
  title,
  description,
  url,
  label,
  onClose,
  children,
}: LinkDialogProps): ReactNode {
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogContent onInteractOutside={(event) => event.preventDefault()}>
        <DialogHeader>
          <DialogTitle>{title}</DialogTitle>
          <DialogDescription className="wrap-anywhere">
            {description} It cannot be shown again.
          </DialogDescription>
        </DialogHeader>
        {children}
        <CodeBlock code={url} label={label} />
        <DialogFooter>
          <DialogClose asChild>
            <Button>Done</Button>
          </DialogClose>
        </DialogFooter>
      </DialogContent>
    </Dialog>
  );
}
