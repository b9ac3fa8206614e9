'use client';

import type { ReactNode } from 'react';
import { FormDialog } from '@/components/common/form-dialog';
import { ShownOnce } from '@/components/common/shown-once';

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
    <FormDialog
      small
      guarded
      title={title}
      description={`${description} It cannot be shown again.`}
      onOpenChange={onClose}
    >
      {children}
      <ShownOnce secret={url} label={label} />
    </FormDialog>
  );
}
