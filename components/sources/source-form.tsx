'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { FormProvider, useForm, type UseFormReturn, useFormState, useWatch } from 'react-hook-form';
import { useHasRole } from '@/components/common/actor';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { useLeaveWarning } from '@/components/common/use-leave-warning';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import type { SourceKindView } from '@/lib/sources/schema';
import { AS_TYPED, LabelRows } from './label-rows';
import {
  type EditedSource,
  type SourceValues,
  sourceValuesSchema,
  toEditedSource,
  toSourceValues,
} from './source-values';

export function useSourceForm(source: EditedSource): UseFormReturn<SourceValues> {
  // Follows a change made elsewhere, but never over what is being typed.
  return useForm({
    resolver: zodResolver(sourceValuesSchema),
    values: toSourceValues(source),
    resetOptions: { keepDirtyValues: true },
  });
}

/** A setting that another kind left behind stays in sight, so that nothing is kept or dropped unseen. */
function VerificationPart({ kind, kinds }: { kind: SourceKindView; kinds: SourceKindView[] }): ReactNode {
  const { dirtyFields, defaultValues } = useFormState<SourceValues>();
  const leftBehind = kinds
    .flatMap(({ verificationFields }) => verificationFields)
    .filter(({ name }) => defaultValues?.verification?.[name] || dirtyFields.verification?.[name]);
  const fields = [...kind.verificationFields, ...leftBehind].filter(
    (field, index, all) => all.findIndex(({ name }) => name === field.name) === index,
  );
  return (
    <FormPart
      title="Verification"
      description="The token in the address is enough to post. This adds a check of who sent the request."
    >
      {fields.map(({ name, label, help }) => (
        <FormField key={name} name={`verification.${name}`} label={label} help={help} optional>
          {(field) =>
            name === 'secret' ? (
              // Selected, so that typing replaces the stored secret's mask instead of adding to it.
              <Input
                {...field}
                type="password"
                autoComplete="new-password"
                onFocus={({ target }) => target.select()}
              />
            ) : (
              <Input {...field} {...AS_TYPED} />
            )
          }
        </FormField>
      ))}
    </FormPart>
  );
}

interface SourceFormProps {
  form: UseFormReturn<SourceValues>;
  kinds: SourceKindView[];
  submitLabel: string;
  onSave(source: EditedSource): unknown;
}

export function SourceForm({ form, kinds, submitLabel, onSave }: SourceFormProps): ReactNode {
  const canEdit = useHasRole('admin');
  const kindId = useWatch({ control: form.control, name: 'kind' });
  const { isDirty, isSubmitting } = useFormState({ control: form.control });
  const kind = kinds.find(({ id }) => id === kindId);
  useLeaveWarning(isDirty);
  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={(values) => onSave(toEditedSource(values))} className="max-w-2xl">
        <fieldset disabled={!canEdit} className="flex min-w-0 flex-col gap-4">
          <FormPart title="Source">
            <FormField name="name" label="Name" help="Incidents say that they were opened by this name.">
              {(field) => <Input {...field} autoComplete="off" />}
            </FormField>
            <FormField name="kind" label="Kind" help={kind?.summary}>
              {(field) => (
                <NativeSelect {...field}>
                  {kinds.map(({ id, name }) => (
                    <option key={id} value={id}>
                      {name}
                    </option>
                  ))}
                </NativeSelect>
              )}
            </FormField>
          </FormPart>
          <FormPart
            title="Labels"
            description="Added to every event, so that a channel’s filter can pick one project, environment or client. The sender cannot override them."
          >
            <LabelRows />
          </FormPart>
          {kind && <VerificationPart kind={kind} kinds={kinds} />}
          <Button type="submit" pending={isSubmitting} className={canEdit ? 'w-fit' : 'hidden'}>
            {submitLabel}
          </Button>
        </fieldset>
      </Form>
    </FormProvider>
  );
}
