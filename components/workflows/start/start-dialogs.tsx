'use client';

import { ChevronRight } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import {
  Dialog,
  DialogContent,
  DialogDescription,
  DialogHeader,
  DialogTitle,
  DialogTrigger,
} from '@/components/ui/dialog';
import type { WorkflowView } from '@/lib/workflows/schema';
import { StartForm } from './start-form';

/** On a phone it rises from the bottom, where the thumb is. */
function Panel({ workflow, children }: { workflow?: WorkflowView; children: ReactNode }): ReactNode {
  return (
    <DialogContent className="max-md:top-auto max-md:bottom-0 max-md:w-full max-md:max-w-none max-md:rounded-b-none">
      <DialogHeader>
        <DialogTitle>{workflow ? `Run ${workflow.name}` : 'Run a workflow'}</DialogTitle>
        <DialogDescription>
          {workflow ? workflow.description || 'Its steps start at once.' : 'It works on this incident.'}
        </DialogDescription>
      </DialogHeader>
      {children}
    </DialogContent>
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
  const [open, setOpen] = useState(false);
  const show = ({ id }: { id: string }): void => {
    setOpen(false);
    router.push(`/runs/${id}`);
  };
  return (
    <Dialog open={open} onOpenChange={setOpen}>
      <DialogTrigger asChild>{children}</DialogTrigger>
      <Panel workflow={workflow}>
        <StartForm workflow={workflow} onStarted={show} />
      </Panel>
    </Dialog>
  );
}

interface RunbookDialogProps {
  incidentId: string;
  workflows: WorkflowView[];
  children: ReactNode;
}

/** Starts any workflow on an incident, and stays there. */
export function RunbookDialog({ incidentId, workflows, children }: RunbookDialogProps): ReactNode {
  const [open, setOpen] = useState(false);
  const [chosenId, setChosenId] = useState<string>();
  const chosen = workflows.find(({ id }) => id === chosenId);
  const toggle = (next: boolean): void => {
    setOpen(next);
    setChosenId(undefined);
  };
  return (
    <Dialog open={open} onOpenChange={toggle}>
      <DialogTrigger asChild>{children}</DialogTrigger>
      <Panel workflow={chosen}>
        {chosen ? (
          <StartForm workflow={chosen} incidentId={incidentId} onStarted={() => toggle(false)} />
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
        )}
      </Panel>
    </Dialog>
  );
}
