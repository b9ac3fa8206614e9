'use client';

import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { completeStepAction } from '@/app/(console)/runs/actions';
import { RoleGate } from '@/components/common/actor';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Textarea } from '@/components/ui/textarea';
import { isRecord } from '@/lib/platform/json';
import type { RunStepView } from '@/lib/workflows/schema';
import { titleOf } from '../looks';
import { RUN_TOPICS } from './run-actions';

/** What a blocked step asks of a person, and the way to say that it is done. */
export function ManualForm({ runId, step }: { runId: string; step: RunStepView }): ReactNode {
  const form = useForm({ defaultValues: { note: '' } });
  const complete = useServerAction(completeStepAction, {
    form,
    success: `Completed ${titleOf(step)}`,
    invalidates: RUN_TOPICS,
  });
  const instructions = isRecord(step.input) && step.input.instructions;
  return (
    <>
      {typeof instructions === 'string' && instructions && (
        <p className="wrap-anywhere whitespace-pre-wrap">{instructions}</p>
      )}
      <RoleGate
        needs="responder"
        fallback={<p className="text-[13px] text-muted-foreground">A responder can complete this step.</p>}
      >
        <Form
          form={form}
          className="gap-2 **:scroll-mb-48"
          onSubmit={({ note }) => complete.run({ id: runId, stepId: step.id, note })}
        >
          <FormField
            control={form.control}
            name="note"
            label="What you did"
            optional={!step.config.requireNote}
          >
            {(field) => <Textarea {...field} rows={2} />}
          </FormField>
          <Button
            type="submit"
            pending={complete.isPending}
            className="max-md:h-11 max-md:text-base md:w-fit"
          >
            <Check />
            Complete step
          </Button>
        </Form>
      </RoleGate>
    </>
  );
}
