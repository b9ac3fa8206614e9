'use client';

import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { saveWorkflowAction } from '@/app/(console)/workflows/actions';
import { RoleGate, useHasRole } from '@/components/common/actor';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Switch } from '@/components/ui/switch';
import type { WorkflowView } from '@/lib/workflows/schema';
import { StartDialog } from './start/start-dialogs';

export function WorkflowSwitch({ workflow: { id, name, enabled } }: { workflow: WorkflowView }): ReactNode {
  const save = useServerAction(saveWorkflowAction, {
    invalidates: ['workflows'],
    success: (saved) => `${name} is switched ${saved.enabled ? 'on' : 'off'}`,
  });
  return (
    <Switch
      aria-label={`Enabled: ${name}`}
      className="align-middle"
      checked={enabled}
      disabled={!useHasRole('admin')}
      onCheckedChange={(on) => void save.run({ id, settings: { enabled: on } })}
    />
  );
}

export function RunButton({ workflow, inRow }: { workflow: WorkflowView; inRow?: boolean }): ReactNode {
  return (
    <RoleGate needs="responder">
      <StartDialog workflow={workflow}>
        <Button
          variant={inRow ? 'outline' : 'default'}
          aria-label={`Run ${workflow.name}`}
          disabled={!workflow.enabled}
        >
          <Play />
          Run
        </Button>
      </StartDialog>
    </RoleGate>
  );
}
