'use client';

import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { saveWorkflowAction } from '@/app/(console)/workflows/actions';
import { RoleGate } from '@/components/common/actor';
import { EnabledSwitch } from '@/components/common/enabled-switch';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { WorkflowView } from '@/lib/workflows/schema';
import { StartDialog } from './start/start-dialogs';

export function WorkflowSwitch({ workflow: { id, name, enabled } }: { workflow: WorkflowView }): ReactNode {
  const save = useServerAction(saveWorkflowAction, {
    invalidates: ['workflows'],
    success: (saved) => `${name} is switched ${saved.enabled ? 'on' : 'off'}`,
  });
  return (
    <EnabledSwitch
      name={name}
      enabled={enabled}
      onChange={(on) => save.run({ id, settings: { enabled: on } })}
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
