'use client';

import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useController, useFieldArray } from 'react-hook-form';
import { DurationInput } from '@/components/common/duration-input';
import { FieldMessage, FormField } from '@/components/common/form-field';
import { Button } from '@/components/ui/button';
import { MoveButtons } from './move-buttons';
import { NEW_STEP, type PolicyValues } from './policy-values';
import { TargetPicker } from './target-picker';
import { type Targets, useTargets } from './targets';

const MOST_STEPS = 20;

function StepTargets({ index, targets }: { index: number; targets: Targets }): ReactNode {
  const { field, fieldState } = useController<PolicyValues, `steps.${number}.targets`>({
    name: `steps.${index}.targets`,
  });
  return (
    <div className="flex flex-col gap-1.5">
      <TargetPicker targets={targets} value={field.value} onChange={field.onChange} />
      <FieldMessage>{fieldState.error?.message}</FieldMessage>
      {field.value.length === 0 && (
        <p className="text-xs text-muted-foreground">With no target, this step is skipped.</p>
      )}
    </div>
  );
}

export function StepList(): ReactNode {
  const { fields: steps, append, move, remove } = useFieldArray<PolicyValues, 'steps'>({ name: 'steps' });
  const targets = useTargets();
  return (
    <>
      {steps.map(({ id }, index) => (
        <div
          key={id}
          role="group"
          aria-label={`Step ${index + 1}`}
          className="flex flex-col gap-3 rounded-lg border p-3 pt-1.5"
        >
          <div className="-mr-1.5 -mb-1.5 flex h-8 items-center">
            <h3 className="flex-1 text-[13px] font-semibold">Step {index + 1}</h3>
            <MoveButtons
              name={`step ${index + 1}`}
              index={index}
              count={steps.length}
              onMove={(to) => move(index, to)}
            />
            {steps.length > 1 && (
              <Button
                variant="ghost"
                size="icon"
                className="disabled:hidden"
                aria-label={`Remove step ${index + 1}`}
                onClick={() => remove(index)}
              >
                <Trash2 />
              </Button>
            )}
          </div>
          <StepTargets index={index} targets={targets} />
          <FormField<PolicyValues, `steps.${number}.waitSeconds`>
            name={`steps.${index}.waitSeconds`}
            label="Then wait"
          >
            {(field) => <DurationInput {...field} />}
          </FormField>
        </div>
      ))}
      {steps.length < MOST_STEPS && (
        <Button
          variant="outline"
          className="w-fit disabled:hidden"
          onClick={() => append(NEW_STEP, { shouldFocus: false })}
        >
          <Plus />
          Add step
        </Button>
      )}
    </>
  );
}
