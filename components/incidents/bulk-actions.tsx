'use client';

import type { ReactNode } from 'react';
import { actOnIncidentsAction } from '@/app/(console)/incidents/actions';
import { focusedRowId } from '@/components/common/data-table';
import { SelectionBar } from '@/components/common/selection-bar';
import type { Selection } from '@/components/common/use-selection';
import { useServerAction } from '@/components/common/use-server-action';
import { useShortcut } from '@/components/common/use-shortcut';
import { INCIDENT_ACTIONS, type IncidentAction, type IncidentView } from '@/lib/incidents/schema';
import { plural } from '@/lib/platform/text';
import { ActionButton, INCIDENT_TOPICS, useIncidentAction } from './action-button';
import { ACTION_LOOKS } from './action-looks';

/** The keys act on the selection, or else on the row that has the focus. */
export function BulkActions({ selection }: { selection: Selection<IncidentView> }): ReactNode {
  const one = useIncidentAction();
  const many = useServerAction(actOnIncidentsAction, {
    success({ changed, unchanged }, { action }) {
      const { leadsTo } = ACTION_LOOKS[action];
      if (unchanged === 0) return `${plural(changed, 'incident')} ${leadsTo}`;
      return `${changed} of ${plural(changed + unchanged, 'incident')} ${leadsTo}; ${unchanged} had already got that far`;
    },
    invalidates: INCIDENT_TOPICS,
    onSuccess: selection.clear,
  });

  const act = (action: IncidentAction): void => {
    const [ids, id] = [selection.rows.map((row) => row.id), focusedRowId()];
    if (ids.length > 0) void many.run({ action, ids });
    else if (id) void one.run({ action, id });
  };
  useShortcut(ACTION_LOOKS.acknowledge.key, () => act('acknowledge'));
  useShortcut(ACTION_LOOKS.resolve.key, () => act('resolve'));
  useShortcut(ACTION_LOOKS.close.key, () => act('close'));

  return (
    <SelectionBar selection={selection}>
      {INCIDENT_ACTIONS.map((action) => (
        <ActionButton
          key={action}
          action={action}
          showKey
          disabled={many.isPending}
          onClick={() => act(action)}
        />
      ))}
    </SelectionBar>
  );
}
