'use client';

import { type ReactNode, useCallback } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { Disclosure } from '@/components/channels/disclosure';
import { Notes } from '@/components/channels/notes';
import { SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import { stepsBefore } from '@/lib/workflows/graph';
import { stepType } from '@/lib/workflows/steps/registry';
import { ChecksField } from '../fields/checks-field';
import { DurationField, NumberField, SwitchField, TextField } from '../fields/plain-fields';
import { References, TemplateField } from '../fields/template-field';
import { titleOf } from '../looks';
import { stepFormOf } from '../steps/registry';
import { BLANK_STEP } from './draft';
import { referencesOf } from './references';
import { StepIdField } from './step-id-field';
import type { OutlineStep, Steps } from './use-steps';
import type { WorkflowValues } from './values';

interface StepFieldsProps {
  step: OutlineStep;
  steps: Steps;
}

/** A step that would close a circle is not offered, unless it is already ticked and must be unticked. */
function dependencyOptions({
  step,
  steps: { outline },
}: StepFieldsProps): { value: string; label: string }[] {
  const possible = outline
    .filter(
      (other) => other.id !== step.id && !stepsBefore(outline, other).some(({ key }) => key === step.key),
    )
    .map(({ id }) => id);
  return [...new Set([...possible, ...step.dependsOn])].map((id) => {
    const other = outline.find((each) => each.id === id);
    return { value: id, label: other ? titleOf(other) : `${id} (no such step)` };
  });
}

function FailureFields({ step: { key, type } }: { step: OutlineStep }): ReactNode {
  const at = `steps.${key}` as const;
  const [when, required, timeout, retries] = useWatch({
    name: [`${at}.when`, `${at}.required`, `${at}.timeoutSeconds`, `${at}.retries`],
  }) as [string, boolean, number | null, number | null];
  const usual = stepType(type)?.defaultTimeoutSeconds;
  return (
    <Disclosure
      title="Condition, timeout and retries"
      startsOpen={Boolean(when || !required || timeout || retries)}
    >
      <TemplateField
        name={`${at}.when`}
        label="Only if"
        optional
        bare
        placeholder='event.severity == "critical"'
        help="Otherwise it is skipped, and the steps after it still run."
      />
      <div className="grid gap-4 sm:grid-cols-3">
        <DurationField
          name={`${at}.timeoutSeconds`}
          label="Timeout"
          fallback={usual ?? 0}
          help={
            usual
              ? `For each attempt. 0 stands for ${describeDuration(usual * SECOND)}.`
              : '0 waits for ever.'
          }
        />
        <NumberField name={`${at}.retries`} label="Retries" />
        <DurationField
          name={`${at}.retryDelaySeconds`}
          label="First retry after"
          fallback={BLANK_STEP.retryDelaySeconds}
          help="It doubles each time."
        />
      </div>
      <SwitchField
        name={`${at}.required`}
        label="Required"
        help="Switched off, the run goes on after this step fails."
      />
    </Disclosure>
  );
}

export function StepFields({ step, steps }: StepFieldsProps): ReactNode {
  const { getValues } = useFormContext<WorkflowValues>();
  const listReferences = useCallback(() => referencesOf(getValues(), step.key), [getValues, step.key]);
  const { Fields } = stepFormOf(step.type);
  const options = dependencyOptions({ step, steps });
  const at = `steps.${step.key}`;
  return (
    <References value={listReferences}>
      {!stepType(step.type) && (
        <Notes
          tone="critical"
          notes={[`There is no type of step called “${step.type}”. Change it in the YAML view.`]}
        />
      )}
      <div className="grid gap-4 sm:grid-cols-[minmax(0,1fr)_13rem]">
        <TextField name={`${at}.name`} label="Step name" optional />
        <StepIdField step={step} steps={steps} />
      </div>
      <Fields key={step.revision} name={`${at}.config`} />
      {options.length > 0 && (
        <ChecksField
          name={`${at}.dependsOn`}
          label="Runs after"
          options={options}
          help={step.dependsOn.length === 0 && 'With none ticked, it starts with the run.'}
        />
      )}
      <FailureFields step={step} />
    </References>
  );
}
