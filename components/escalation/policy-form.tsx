'use client';

import { type ReactNode, useEffect, useRef } from 'react';
import { FormProvider, useController, useForm, useFormState } from 'react-hook-form';
import { savePolicyAction } from '@/app/(console)/escalation/actions';
import { FormPart } from '@/components/common/form-part';
import { SaveBar } from '@/components/common/save-bar';
import { useLeaveWarning } from '@/components/common/use-leave-warning';
import { useHasRole } from '@/components/common/actor';
import { DurationInput } from '@/components/common/duration-input';
import { Form } from '@/components/common/form';
import { Field, FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { FilterEditor } from '@/components/filters/filter-editor';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Switch } from '@/components/ui/switch';
import { plural } from '@/lib/platform/text';
import type { PolicyView } from '@/lib/routing/policy-schema';
import { NEW_POLICY, type PolicyValues, toEditedPolicy, toPolicyValues } from './policy-values';
import { StepList } from './step-list';
import { POLICY_TOPIC } from './use-policies';

const REPEATS = Array.from({ length: 21 }, (_, count) => count);
const USUAL_TIMEOUT_SECONDS = 1800;

function AcknowledgementTimeout(): ReactNode {
  const { field, fieldState } = useController<PolicyValues, 'acknowledgementTimeoutSeconds'>({
    name: 'acknowledgementTimeoutSeconds',
  });
  const { value, onChange } = field;
  return (
    <>
      <Field
        inline
        label="Acknowledgements run out"
        help="An incident that is acknowledged but not resolved in time opens again, and the steps start over."
      >
        {(control) => (
          <Switch
            {...control}
            checked={value !== null}
            onCheckedChange={(on) => onChange(on ? USUAL_TIMEOUT_SECONDS : null)}
          />
        )}
      </Field>
      {value !== null && (
        <Field label="Open again after" error={fieldState.error?.message}>
          {(control) => <DurationInput {...field} {...control} value={value} />}
        </Field>
      )}
    </>
  );
}

export function PolicyForm({ policy, onSaved }: { policy?: PolicyView; onSaved?(): void }): ReactNode {
  const canEdit = useHasRole('admin');
  const stored = JSON.stringify(toPolicyValues(policy ?? NEW_POLICY));
  const form = useForm({ defaultValues: JSON.parse(stored) as PolicyValues });
  const { isDirty } = useFormState({ control: form.control });
  const save = useServerAction(savePolicyAction, {
    form,
    invalidates: [POLICY_TOPIC],
    success: ({ name }) => (policy ? 'Saved' : `Added ${name}`),
    onSuccess(saved) {
      form.reset(toPolicyValues(saved));
      onSaved?.();
    },
  });
  useLeaveWarning(isDirty);

  // Follows a change made elsewhere, but never over what is being typed.
  const followed = useRef(stored);
  useEffect(() => {
    if (isDirty || followed.current === stored) return;
    followed.current = stored;
    form.reset(JSON.parse(stored) as PolicyValues);
  }, [form, isDirty, stored]);

  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={(values) => save.run({ id: policy?.id, settings: toEditedPolicy(values) })}>
        <fieldset
          disabled={!canEdit}
          className="grid min-w-0 grid-cols-1 items-start gap-4 **:scroll-my-20 lg:grid-cols-2"
        >
          <FormPart
            title="Policy"
            description="It takes the incidents that pass this filter, unless an earlier policy has."
          >
            <FormField control={form.control} name="name" label="Name">
              {(field) => <Input {...field} placeholder="Production" autoFocus={!policy} />}
            </FormField>
            <FilterEditor name="filter" />
          </FormPart>
          <div className="flex min-w-0 flex-col gap-4">
            <FormPart
              title="Steps"
              description="They run in order until someone acknowledges. One that reaches nobody is skipped at once."
            >
              <StepList />
            </FormPart>
            <FormPart title="If it goes on">
              <FormField control={form.control} name="repeat" label="After the last step">
                {({ onChange, ...field }) => (
                  <NativeSelect
                    {...field}
                    className="sm:max-w-64"
                    onChange={(event) => onChange(Number(event.target.value))}
                  >
                    {REPEATS.map((count) => (
                      <option key={count} value={count}>
                        {count === 0 ? 'Stop' : `Repeat the steps ${plural(count, 'more time')}`}
                      </option>
                    ))}
                  </NativeSelect>
                )}
              </FormField>
              <AcknowledgementTimeout />
            </FormPart>
          </div>
        </fieldset>
        {canEdit && (
          <SaveBar unsaved={policy && isDirty}>
            <Button type="submit" pending={save.isPending} disabled={policy && !isDirty}>
              {policy ? 'Save changes' : 'Add policy'}
            </Button>
          </SaveBar>
        )}
      </Form>
    </FormProvider>
  );
}
