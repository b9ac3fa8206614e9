'use client';

import { Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { deleteScheduleAction } from '@/app/(console)/schedules/actions';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { useDependents } from '@/components/common/dependents-notice';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';

export function DeleteSchedule({ id, name }: { id: string; name: string }): ReactNode {
  const router = useRouter();
  const { data: dependents = [] } = useDependents({ type: 'schedule', id });
  const remove = useServerAction(deleteScheduleAction, {
    success: 'Schedule deleted',
    onSuccess: () => router.replace('/schedules'),
  });
  const users = dependents.map((dependent) => `“${dependent.name}”`).join(', ');
  return (
    <ConfirmDialog
      title={`Delete “${name}”?`}
      description={
        users
          ? `It cannot be deleted while it is used by ${users}.`
          : 'Its layers, overrides and calendar feed go with it.'
      }
      confirmLabel="Delete schedule"
      destructive
      onConfirm={() => remove.run(id)}
    >
      <Button variant="ghost" size="icon" title="Delete" aria-label={`Delete ${name}`}>
        <Trash2 />
      </Button>
    </ConfirmDialog>
  );
}
