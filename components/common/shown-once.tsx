'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { DialogClose, DialogFooter } from '@/components/ui/dialog';
import { CodeBlock } from './copy';

/** The end of a dialog that hands over a secret. Make the dialog `guarded`, as there is no second look. */
export function ShownOnce({ secret, label }: { secret: string; label: string }): ReactNode {
  return (
    <>
      <CodeBlock code={secret} label={label} />
      <DialogFooter>
        <DialogClose asChild>
          <Button>Done</Button>
        </DialogClose>
      </DialogFooter>
    </>
  );
}
