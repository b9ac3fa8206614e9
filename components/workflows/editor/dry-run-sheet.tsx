'use client';

import { FlaskConical } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { toast } from 'sonner';
import { startDraftAction } from '@/app/(console)/runs/actions';
import type { ActionError } from '@/app/safe-action';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { Form } from '@/components/common/form';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import {
  Sheet,
  SheetBody,
  SheetContent,
  SheetDescription,
  SheetHeader,
  SheetTitle,
} from '@/components/ui/sheet';
import type { RunDetail } from '@/lib/workflows/schema';
import { RUN_LOOKS } from '../looks';
import { RunSteps } from '../runs/run-steps';
import { EXAMPLE_SUBJECT, SubjectField, toSubject } from '../start/subject-field';
import { type StartValues, typedVariables, VariableFields } from '../start/variable-fields';
import type { Draft } from './draft';

const OF_DRAFT = /^workflow(\.|$)/;

interface DryRunSheetProps {
  /** Null while the sheet is shut. What was chosen in it is kept for the next time. */
  draft: Draft | null;
  workflowId?: string;
  onClose(): void;
  /** For what is wrong with the draft itself. */
  onRefused(error: ActionError): void;
}

function Result({ id }: { id: string }): ReactNode {
  return (
    <QueryState query={useApi<RunDetail>(`/runs/${id}`)}>
      {(run) => (
        <Section title="What it would do" action={<StateBadge {...RUN_LOOKS[run.status]} />}>
          <RunSteps run={run} />
        </Section>
      )}
    </QueryState>
  );
}

export function DryRunSheet({ draft, workflowId, onClose, onRefused }: DryRunSheetProps): ReactNode {
  const form = useForm<StartValues>({ defaultValues: { subject: EXAMPLE_SUBJECT, variables: {} } });
  const [runId, setRunId] = useState<string>();
  const close = (): void => {
    setRunId(undefined);
    onClose();
  };
  const start = useServerAction(startDraftAction, {
    form,
    onSuccess: ({ id }) => setRunId(id),
    onError({ message, fieldErrors }) {
      const ofDraft = fieldErrors.filter(({ field }) => OF_DRAFT.test(field));
      if (ofDraft.length === 0) return void toast.error(message);
      close();
      onRefused({
        message,
        fieldErrors: ofDraft.map((error) => ({ ...error, field: error.field.replace(OF_DRAFT, '') })),
      });
    },
  });
  if (!draft) return null;
  const submit = (values: StartValues): unknown =>
    start.run({
      // Nobody should have to think of a name in order to try something out.
      workflow: { ...draft, name: draft.name.trim() || 'Unnamed' },
      workflowId,
      dryRun: true,
      variables: typedVariables(draft.variables, values),
      ...toSubject(values.subject),
    });
  return (
    <Sheet open onOpenChange={close}>
      <SheetContent>
        <SheetHeader>
          <SheetTitle>Dry run</SheetTitle>
          <SheetDescription>
            Tries what is in the editor, saved or not. Steps only read: nothing is sent or changed.
          </SheetDescription>
        </SheetHeader>
        <SheetBody>
          <FormProvider {...form}>
            <Form form={form} onSubmit={submit}>
              <SubjectField withExample />
              <VariableFields variables={draft.variables} />
              <Button type="submit" className="w-fit" pending={start.isPending}>
                <FlaskConical />
                Start dry run
              </Button>
            </Form>
          </FormProvider>
          {runId && <Result key={runId} id={runId} />}
        </SheetBody>
      </SheetContent>
    </Sheet>
  );
}
