'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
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
  DialogTrigger,
} from '@/components/ui/dialog';
import type { CreatedApiKey } from '@/lib/access/api-key-schema';
import { KeyForm } from './key-form';

export function CreateKeyDialog(): ReactNode {
  const [created, setCreated] = useState<CreatedApiKey>();
  return (
    <Dialog onOpenChange={() => setCreated(undefined)}>
      <DialogTrigger asChild>
        <Button>
          <Plus />
          New API key
        </Button>
      </DialogTrigger>
      {/* A stray click must not take away a key that cannot be shown again. */}
      <DialogContent onInteractOutside={(event) => created && event.preventDefault()}>
        <DialogHeader>
          <DialogTitle>{created ? 'Copy the key now' : 'New API key'}</DialogTitle>
          <DialogDescription>
            {created
              ? 'Tocsin keeps only its hash, so it cannot be shown again.'
              : 'Give each sender its own, so that one can be revoked without the rest.'}
          </DialogDescription>
        </DialogHeader>
        {created ? (
          <>
            <CodeBlock code={created.key} label="API key" />
            <DialogFooter>
              <DialogClose asChild>
                <Button>Done</Button>
              </DialogClose>
            </DialogFooter>
          </>
        ) : (
          <KeyForm onCreated={setCreated} />
        )}
      </DialogContent>
    </Dialog>
  );
}
