'use client';

import { FlaskConical } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useRef, useState } from 'react';
import { FormProvider, useWatch } from 'react-hook-form';
import { saveWorkflowAction } from '@/app/(console)/workflows/actions';
import { CodeEditor, type CodeEditorHandle } from '@/components/common/code-editor';
import { SaveBar } from '@/components/common/save-bar';
import { useLeaveWarning } from '@/components/common/use-leave-warning';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Tabs, TabsContent, TabsList, TabsTrigger } from '@/components/ui/tabs';
import type { Draft } from './draft';
import { DryRunSheet } from './dry-run-sheet';
import { ProblemPanel } from './problem-panel';
import { useDraft, type View } from './use-draft';
import { toDraft, toValues, type WorkflowValues } from './values';
import { WorkflowForms } from './workflow-forms';

interface WorkflowEditorProps {
  /** Missing for a new workflow. */
  id?: string;
  /** Read once, at the start. */
  initial: Draft;
  /** Shown until it is saved. */
  notice?: ReactNode;
}

/** Apart from the editor, so that a keystroke draws only this again. */
function UnsavedMark({ initial, isTextChanged }: { initial: Draft; isTextChanged: boolean }): ReactNode {
  const [first] = useState(() => JSON.stringify(toDraft(toValues(initial))));
  const areFormsChanged = useWatch<WorkflowValues, WorkflowValues, boolean>({
    compute: (values) => JSON.stringify(toDraft(values)) !== first,
  });
  const isChanged = areFormsChanged || isTextChanged;
  useLeaveWarning(isChanged);
  return isChanged && <span className="text-xs text-muted-foreground">Not saved yet</span>;
}

export function WorkflowEditor({ id, initial, notice }: WorkflowEditorProps): ReactNode {
  const router = useRouter();
  const frame = useRef<HTMLFormElement>(null);
  const code = useRef<CodeEditorHandle>(null);
  const { form, view, text, isTextChanged, problems, setText, switchTo, read, refuse } = useDraft(
    initial,
    frame,
  );
  const [tried, setTried] = useState<Draft | null>(null);
  const [isSaved, setSaved] = useState(false);
  const save = useServerAction(saveWorkflowAction, {
    success: ({ name }) => (id ? 'Saved' : `Added ${name}`),
    invalidates: ['workflows'],
    onError: refuse,
    onSuccess(saved) {
      setSaved(true);
      router.push(`/workflows/${saved.id}`);
    },
  });
  const isSaving = save.isPending || isSaved;
  return (
    <>
      {!isSaving && notice}
      <FormProvider {...form}>
        <form
          ref={frame}
          noValidate
          className="flex flex-col gap-4 **:scroll-my-24"
          onSubmit={(event) => {
            event.preventDefault();
            // React also bubbles here the submit of a form in a step's dialog.
            if (event.target === event.currentTarget)
              void read().then((settings) => settings && save.run({ id, settings }));
          }}
        >
          <Tabs value={view} activationMode="manual" onValueChange={(next) => void switchTo(next as View)}>
            <TabsList aria-label="View">
              <TabsTrigger value="forms">Forms</TabsTrigger>
              <TabsTrigger value="yaml">YAML</TabsTrigger>
            </TabsList>
            <TabsContent value="forms">
              <WorkflowForms />
            </TabsContent>
            <TabsContent value="yaml" className="flex flex-col gap-1.5 empty:hidden">
              <CodeEditor
                ref={code}
                language="yaml"
                label="Workflow as YAML"
                rows={16}
                value={text}
                onChange={setText}
              />
              <p className="text-xs text-muted-foreground">
                Channels, monitors and data sources go by name. **** keeps a secret as it is. Comments are not
                saved.
              </p>
            </TabsContent>
          </Tabs>
          <SaveBar
            notice={<ProblemPanel problems={problems} onLine={(line) => code.current?.selectLine(line)} />}
          >
            <Button type="submit" pending={isSaving}>
              {id ? 'Save changes' : 'Add workflow'}
            </Button>
            <Button variant="outline" onClick={() => void read().then((draft) => setTried(draft ?? null))}>
              <FlaskConical />
              Dry run
            </Button>
            {!isSaved && <UnsavedMark initial={initial} isTextChanged={isTextChanged} />}
          </SaveBar>
        </form>
      </FormProvider>
      <DryRunSheet draft={tried} workflowId={id} onClose={() => setTried(null)} onRefused={refuse} />
    </>
  );
}
