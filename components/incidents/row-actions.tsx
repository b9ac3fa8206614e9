'use client';

import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import { INCIDENT_ACTIONS, type IncidentView } from '@/lib/incidents/schema';
import { ActionButton, useIncidentAction } from './action-button';
import { ACTION_LOOKS, appliesTo } from './action-looks';

/** Each action keeps its place, so a live update cannot slide another one under the pointer. */
export function RowActions({ incident: { id, number, status } }: { incident: IncidentView }): ReactNode {
  const { run, isPending } = useIncidentAction();
  if (status === 'closed') return null;
  return (
    <div className="flex justify-end gap-1">
      {status === 'open' && (
        <ActionButton
          action="acknowledge"
          variant="outline"
          size="sm"
          aria-label={`Acknowledge #${number}`}
          pending={isPending}
          onClick={() => void run({ id, action: 'acknowledge' })}
        />
      )}
      <DropdownMenu>
        <DropdownMenuTrigger asChild>
          <Button variant="ghost" size="icon-sm" aria-label={`Actions for #${number}`}>
            <Ellipsis />
          </Button>
        </DropdownMenuTrigger>
        <DropdownMenuContent align="end">
          {INCIDENT_ACTIONS.map((action) => {
            const { label, icon: Icon } = ACTION_LOOKS[action];
            return (
              <DropdownMenuItem
                key={action}
                disabled={!appliesTo(action, status)}
                onSelect={() => void run({ id, action })}
              >
                <Icon />
                {label}
              </DropdownMenuItem>
            );
          })}
        </DropdownMenuContent>
      </DropdownMenu>
    </div>
  );
}
