'use client';

import { ChevronRight } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { FormDialog } from '@/components/common/form-dialog';
import type { WorkflowView } from '@/lib/workflows/schema';
import { StartForm } from './start-form';

interface PanelProps {
  workflow: WorkflowView | undefined;
  trigger: ReactNode;
  onOpenChange?(open: boolean): void;
  children(close: () => void): ReactNode;
}

/** On a phone it rises from the bottom, where the thumb is. */
function Panel({ workflow, ...dialog }: PanelProps): ReactNode {
  return (
    <FormDialog
      small
      title={workflow ? `Run “${workflow.name}”` : 'Run a workflow'}
      description={
        workflow ? workflow.description || 'Its steps start at once.' : 'It works on this incident.'
      }
      className="max-md:top-auto max-md:bottom-0 max-md:w-full max-md:max-w-none max-md:rounded-b-none"
      {...dialog}
    />
  );
}

/** Starts one workflow, and goes to its run. `children` is the button. */
export function StartDialog({
  workflow,
  children,
}: {
  workflow: WorkflowView;
  children: ReactNode;
}): ReactNode {
  const router = useRouter();
  return (
    <Panel workflow={workflow} trigger={children}>
      {(close) => (
        <StartForm
          workflow={workflow}
          onStarted={({ id }) => {
            close();
            router.push(`/runs/${id}`);
          }}
        />
      )}
    </Panel>
  );
}

interface RunbookDialogProps {
  incidentId: string;
  workflows: WorkflowView[];
  children: ReactNode;
}

/** Starts any workflow on an incident, and stays there. */
export function RunbookDialog({ incidentId, workflows, children }: RunbookDialogProps): ReactNode {
  const [chosenId, setChosenId] = useState<string>();
  const chosen = workflows.find(({ id }) => id === chosenId);
  return (
    <Panel workflow={chosen} trigger={children} onOpenChange={() => setChosenId(undefined)}>
      {(close) =>
        chosen ? (
          <StartForm workflow={chosen} incidentId={incidentId} onStarted={close} />
        ) : (
          <div className="flex flex-col gap-2">
            {workflows.map(({ id, name, description }) => (
              <button
                key={id}
                type="button"
                className="flex min-h-12 items-center gap-2 rounded-lg border bg-card px-3 py-2 text-left hover:bg-muted"
                onClick={() => setChosenId(id)}
              >
                <span className="min-w-0 flex-1 wrap-anywhere">
                  <span className="block font-medium">{name}</span>
                  <span className="line-clamp-2 text-xs text-muted-foreground">{description}</span>
                </span>
                <ChevronRight className="size-4 shrink-0 text-muted-foreground" />
              </button>
            ))}
          </div>
        )
      }
    </Panel>
  );
}
