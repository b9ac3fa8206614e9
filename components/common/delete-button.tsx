'use client';

import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { Button } from '@/components/ui/button';

interface DeleteButtonProps {
  name: string;
  consequence: ReactNode;
  onDelete(): unknown;
}

export function DeleteButton({ name, consequence, onDelete }: DeleteButtonProps): ReactNode {
  return (
    <ConfirmDialog
      destructive
      title={`Delete ${name}?`}
      description={consequence}
      confirmLabel="Delete"
      onConfirm={onDelete}
    >
      <Button variant="ghost" size="icon" title="Delete" aria-label={`Delete ${name}`}>
        <Trash2 />
      </Button>
    </ConfirmDialog>
  );
}
