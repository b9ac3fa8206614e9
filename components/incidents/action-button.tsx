'use client';

import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { actOnIncidentAction } from '@/app/(console)/incidents/actions';
import { type ServerAction, useServerAction } from '@/components/common/use-server-action';
import { Button, type ButtonProps } from '@/components/ui/button';
import { Kbd } from '@/components/ui/kbd';
import type { IncidentAction, IncidentView } from '@/lib/incidents/schema';
import { ACTION_LOOKS } from './action-looks';

export const INCIDENT_TOPICS = ['incidents', 'deliveries', 'overview'];

export function useIncidentAction(): ServerAction<{ id: string; action: IncidentAction }, IncidentView> {
  return useServerAction(actOnIncidentAction, {
    success: ({ number }, { action }) => `Incident #${number} ${ACTION_LOOKS[action].leadsTo}`,
    invalidates: INCIDENT_TOPICS,
    // Someone else getting there first is news, not a fault.
    onError: ({ code, message }) => toast[code === 'conflict' ? 'info' : 'error'](message),
  });
}

export function ActionButton({
  action,
  showKey,
  ...props
}: { action: IncidentAction; showKey?: boolean } & ButtonProps): ReactNode {
  const { label, icon: Icon, key } = ACTION_LOOKS[action];
  return (
    <Button
      variant={action === 'acknowledge' ? 'default' : 'outline'}
      aria-keyshortcuts={showKey ? key : undefined}
      {...props}
    >
      <Icon />
      <span>{label}</span>
      {showKey && <Kbd>{key}</Kbd>}
    </Button>
  );
}
