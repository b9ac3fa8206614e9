'use client';

import type { ReactNode } from 'react';
import { actOnAlertsAction } from '@/app/(console)/alerts/actions';
import { focusedRowId } from '@/components/common/data-table';
import { SelectionBar } from '@/components/common/selection-bar';
import type { Selection } from '@/components/common/use-selection';
import { useServerAction } from '@/components/common/use-server-action';
import { useShortcut } from '@/components/common/use-shortcut';
import { ActionButton, INCIDENT_TOPICS } from '@/components/incidents/action-button';
import { ACTION_LOOKS } from '@/components/incidents/action-looks';
import type { AlertSummary } from '@/lib/alerts/schema';
import { plural } from '@/lib/platform/text';

function useResolve(onSuccess?: () => void): { resolve(ids: string[]): void; isPending: boolean } {
  const { run, isPending } = useServerAction(actOnAlertsAction, {
    success: ({ changed, unchanged }) =>
      unchanged === 0
        ? `${plural(changed, 'alert')} resolved`
        : `${changed} of ${plural(changed + unchanged, 'alert')} resolved; ${unchanged} had already ended`,
    invalidates: ['alerts', ...INCIDENT_TOPICS],
    onSuccess,
  });
  return { resolve: (ids) => void run({ action: 'resolve', ids }), isPending };
}

export function ResolveButton({ id }: { id: string }): ReactNode {
  const { resolve, isPending } = useResolve();
  return <ActionButton action="resolve" pending={isPending} onClick={() => resolve([id])} />;
}

/** The key acts on the selection, or else on the row that has the focus. */
export function ResolveSelection({ selection }: { selection: Selection<AlertSummary> }): ReactNode {
  const { resolve, isPending } = useResolve(selection.clear);
  const act = (): void => {
    const [ids, id] = [selection.rows.map((row) => row.id), focusedRowId()];
    if (ids.length > 0) resolve(ids);
    else if (id) resolve([id]);
  };
  useShortcut(ACTION_LOOKS.resolve.key, act);
  return (
    <SelectionBar selection={selection}>
      <ActionButton action="resolve" variant="default" showKey disabled={isPending} onClick={act} />
    </SelectionBar>
  );
}
