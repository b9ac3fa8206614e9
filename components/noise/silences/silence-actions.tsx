'use client';

import { Pencil } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { deleteSilenceAction, endSilenceAction } from '@/app/(console)/silences/actions';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { useServerAction } from '@/components/common/use-server-action';
import { describeWindow } from '@/components/filters/describe-filter';
import { Button } from '@/components/ui/button';
import { DeleteButton } from '@/components/common/delete-button';
import type { StandingSilence } from './standing';

const ANNOUNCED = 'Whatever it keeps quiet and is still firing is announced at once.';

export function SilenceActions({
  silence: { id, name, group, filter },
}: {
  silence: StandingSilence;
}): ReactNode {
  const end = useServerAction(endSilenceAction, { invalidates: ['silences'], success: `Ended ${name}` });
  const remove = useServerAction(deleteSilenceAction, {
    invalidates: ['silences'],
    success: `Deleted ${name}`,
  });
  const consequence = [
    group === 'Active' && ANNOUNCED,
    describeWindow(filter.window) ? 'It will not recur.' : group === 'Upcoming' && 'It will not start.',
  ]
    .filter(Boolean)
    .join(' ');
  return (
    <span className="flex items-center justify-end">
      {group !== 'Ended' && (
        <ConfirmDialog
          title={`End ${name}?`}
          description={consequence}
          confirmLabel="End now"
          onConfirm={() => end.run(id)}
        >
          <Button variant="outline" size="sm" className="mr-1" aria-label={`End now: ${name}`}>
            End now
          </Button>
        </ConfirmDialog>
      )}
      <Button asChild variant="ghost" size="icon" className="@max-lg:hidden">
        <Link href={`/silences/${id}`} prefetch={false} title="Edit" aria-label={`Edit ${name}`}>
          <Pencil />
        </Link>
      </Button>
      <DeleteButton
        name={name}
        consequence={group === 'Ended' ? 'It stays in the audit log.' : consequence}
        onDelete={() => remove.run(id)}
      />
    </span>
  );
}
