'use client';

import type { ReactNode } from 'react';
import { useShortcut } from '@/components/common/use-shortcut';
import { cn } from '@/components/ui/cn';
import { INCIDENT_ACTIONS, type IncidentAction, type IncidentView } from '@/lib/incidents/schema';
import { ActionButton, useIncidentAction } from './action-button';
import { ACTION_LOOKS, appliesTo } from './action-looks';

function FixedAction({
  incident: { id, status },
  action,
}: {
  incident: IncidentView;
  action: IncidentAction;
}): ReactNode {
  const { run, isPending } = useIncidentAction();
  const applies = appliesTo(action, status);
  const act = (): void => void run({ id, action });
  useShortcut(ACTION_LOOKS[action].key, act, { enabled: applies && !isPending });
  return (
    <ActionButton
      action={action}
      showKey
      disabled={!applies}
      pending={isPending}
      onClick={act}
      className={cn(
        'max-md:text-base',
        action === 'acknowledge' ? 'max-md:order-last max-md:col-span-2 max-md:h-14' : 'max-md:h-11',
      )}
    />
  );
}

/**
 * On a phone, a bar under the thumb. A button that no longer applies stays in its place, disabled, so
 * neither a second tap nor a live update can turn "acknowledge" into "resolve".
 */
export function IncidentActions({ incident }: { incident: IncidentView }): ReactNode {
  if (incident.status === 'closed') return null;
  return (
    <div
      role="group"
      aria-label="Actions"
      className="grid-cols-2 gap-2 max-md:fixed max-md:inset-x-0 max-md:bottom-0 max-md:z-20 max-md:grid max-md:border-t max-md:bg-sidebar max-md:p-3 md:flex"
    >
      {INCIDENT_ACTIONS.map((action) => (
        <FixedAction key={action} incident={incident} action={action} />
      ))}
    </div>
  );
}
