'use client';

import { Ban, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { cancelRunAction, retryRunAction, retryRunsAction } from '@/app/(console)/runs/actions';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { SelectionBar } from '@/components/common/selection-bar';
import type { Selection } from '@/components/common/use-selection';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { plural } from '@/lib/platform/text';
import type { RunView } from '@/lib/workflows/schema';

export const RUN_TOPICS = ['runs', 'workflows'];

const MOST_AT_ONCE = 200;

export function isUnfinished({ status }: Pick<RunView, 'status'>): boolean {
  return status === 'running' || status === 'blocked';
}

function canRetry({ status }: RunView): boolean {
  return status === 'failed' || status === 'cancelled';
}

export function RunActions({ run }: { run: RunView }): ReactNode {
  const retry = useServerAction(retryRunAction, { success: 'Retrying', invalidates: RUN_TOPICS });
  const cancel = useServerAction(cancelRunAction, { success: 'Cancelled', invalidates: RUN_TOPICS });
  if (canRetry(run))
    return (
      <Button className="max-md:h-11" pending={retry.isPending} onClick={() => void retry.run(run.id)}>
        <RotateCw />
        {run.status === 'failed' ? 'Retry from the failed step' : 'Retry from where it stopped'}
      </Button>
    );
  return (
    isUnfinished(run) && (
      <ConfirmDialog
        destructive
        title={`Cancel run #${run.number}?`}
        description="Steps under way are stopped and the rest do not start. What has been done stays done."
        confirmLabel="Stop the run"
        onConfirm={() => cancel.run(run.id)}
      >
        <Button variant="outline" className="max-md:h-11">
          <Ban />
          Cancel run
        </Button>
      </ConfirmDialog>
    )
  );
}

export function RetrySelection({ selection }: { selection: Selection<RunView> }): ReactNode {
  const retry = useServerAction(retryRunsAction, {
    success: ({ retried, unchanged }) =>
      `Retrying ${plural(retried, 'run')}${unchanged > 0 ? `. Left ${unchanged} that could not be retried.` : ''}`,
    invalidates: RUN_TOPICS,
    onSuccess: selection.clear,
  });
  const ids = selection.rows
    .filter(canRetry)
    .map(({ id }) => id)
    .slice(0, MOST_AT_ONCE);
  return (
    <SelectionBar selection={selection}>
      <Button disabled={ids.length === 0} pending={retry.isPending} onClick={() => void retry.run({ ids })}>
        <RotateCw />
        {ids.length === 0 ? 'None to retry' : `Retry ${plural(ids.length, 'run')}`}
      </Button>
    </SelectionBar>
  );
}
