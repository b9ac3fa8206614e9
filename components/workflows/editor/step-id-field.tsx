'use client';

import { type ReactNode, useState } from 'react';
import { useController } from 'react-hook-form';
import { Field } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import { identifierSchema } from '@/lib/workflows/steps/definition';
import type { OutlineStep, Steps } from './use-steps';

/** The id changes only once it is typed in full, as every step that names it follows. */
export function StepIdField({ step, steps }: { step: OutlineStep; steps: Steps }): ReactNode {
  const [typed, setTyped] = useState(step.id);
  const id = typed.trim();
  const isTaken = steps.outline.some((other) => other.key !== step.key && other.id === id);
  const fault = isTaken
    ? 'Another step has this id'
    : identifierSchema.safeParse(id).error?.issues[0]?.message;
  const { field, fieldState } = useController({
    name: `steps.${step.key}.id`,
    rules: { validate: () => fault },
  });
  const settle = (): void => {
    if (!fault && id !== step.id) steps.rename(step, id);
  };
  return (
    <Field label="Id" error={fault ?? (id === step.id ? fieldState.error?.message : undefined)}>
      {(control) => (
        <Input
          {...field}
          {...control}
          className="font-mono"
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={settle}
          onKeyDown={({ key }) => key === 'Enter' && settle()}
        />
      )}
    </Field>
  );
}
