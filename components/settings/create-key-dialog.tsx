'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { FormDialog } from '@/components/common/form-dialog';
import { ShownOnce } from '@/components/common/shown-once';
import { Button } from '@/components/ui/button';
import type { CreatedApiKey } from '@/lib/access/api-key-schema';
import { KeyForm } from './key-form';

export function CreateKeyDialog(): ReactNode {
  const [created, setCreated] = useState<CreatedApiKey>();
  return (
    <FormDialog
      small
      guarded={Boolean(created)}
      title={created ? 'Copy the key now' : 'New API key'}
      description={
        created
          ? 'Tocsin keeps only its hash, so it cannot be shown again.'
          : 'Give each sender its own, so that one can be revoked without the rest.'
      }
      trigger={
        <Button>
          <Plus />
          New API key
        </Button>
      }
      onOpenChange={() => setCreated(undefined)}
    >
      {created ? <ShownOnce secret={created.key} label="API key" /> : <KeyForm onCreated={setCreated} />}
    </FormDialog>
  );
}
