'use client';

import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { startRunAction } from '@/app/(console)/runs/actions';
import { useHasRole } from '@/components/common/actor';
import { Form } from '@/components/common/form';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { RunView, WorkflowView } from '@/lib/workflows/schema';
import { titleOf } from '../looks';
import { RUN_TOPICS } from '../runs/run-actions';
import { SubjectField, toSubject } from './subject-field';
import { type StartValues, typedVariables, VariableFields } from './variable-fields';

interface StartFormProps {
  workflow: WorkflowView;
  /** Without one, the person chooses what the run is about. */
  incidentId?: string;
  onStarted(run: RunView): void;
}

export function StartForm({ workflow, incidentId, onStarted }: StartFormProps): ReactNode {
  const isAdmin = useHasRole('admin');
  const variables = workflow.variables.filter(({ external }) => external || isAdmin);
  const form = useForm<StartValues>({ defaultValues: { subject: '', variables: {} } });
  const start = useServerAction(startRunAction, {
    form,
    success: `Started ${workflow.name}`,
    invalidates: RUN_TOPICS,
    onSuccess: onStarted,
  });
  const submit = (values: StartValues): unknown =>
    start.run({
      workflowId: workflow.id,
      start: {
        ...(incidentId ? { incidentId } : toSubject(values.subject)),
        variables: typedVariables(variables, values),
      },
    });
  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={submit}>
        <ol
          aria-label="Steps"
          className="list-inside list-decimal text-[13px] wrap-anywhere marker:text-muted-foreground"
        >
          {workflow.steps.map((step) => (
            <li key={step.id}>{titleOf(step)}</li>
          ))}
        </ol>
        {!incidentId && <SubjectField />}
        <VariableFields variables={variables} />
        <Button
          type="submit"
          pending={start.isPending}
          className="max-md:h-12 max-md:text-base md:self-end"
          // It may have taken the place of the button that a double tap began on.
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          <Play />
          Start run
        </Button>
      </Form>
    </FormProvider>
  );
}
