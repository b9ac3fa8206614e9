'use client';

import type { ReactNode } from 'react';
import { FormProvider, useForm, useFormState } from 'react-hook-form';
import { saveDataSourceAction } from '@/app/(console)/data-sources/actions';
import { DurationInput } from '@/components/common/duration-input';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { SaveBar } from '@/components/common/save-bar';
import { useLeaveWarning } from '@/components/common/use-leave-warning';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Switch } from '@/components/ui/switch';
import type { DataSource } from '@/lib/data-sources/schema';
import { ConnectionPart } from './connection-part';
import { InterfacePart } from './interface-part';
import { toSettings, toValues } from './values';

export function DataSourceForm({
  saved,
  onSaved,
}: {
  saved?: DataSource;
  onSaved?(source: DataSource): void;
}): ReactNode {
  const form = useForm({ values: toValues(saved), resetOptions: { keepDirtyValues: true } });
  const { isDirty, isSubmitting } = useFormState({ control: form.control });
  const save = useServerAction(saveDataSourceAction, {
    form,
    invalidates: ['data-sources'],
    success: ({ name }) => (saved ? 'Saved' : `Added ${name}`),
    onSuccess(source) {
      form.reset(toValues(source), { keepDirtyValues: false });
      onSaved?.(source);
    },
  });
  useLeaveWarning(isDirty);
  return (
    <FormProvider {...form}>
      <Form
        form={form}
        className="max-w-2xl"
        onSubmit={(values) => save.run({ id: saved?.id, values: toSettings(values, saved) })}
      >
        <ConnectionPart savedId={saved?.id} />
        <FormPart title="Statements" description="For the SQL of workflows and monitors.">
          <FormField name="statementTimeoutSeconds" label="Stop a statement after">
            {(field) => <DurationInput {...field} units={['seconds', 'minutes']} />}
          </FormField>
          <FormField
            inline
            name="autoCommit"
            label="Auto-commit"
            help="Without it, a script is rolled back unless it says COMMIT."
          >
            {({ value, onChange, ...field }) => (
              <Switch {...field} checked={Boolean(value)} onCheckedChange={onChange} />
            )}
          </FormField>
        </FormPart>
        <InterfacePart />
        <SaveBar unsaved={saved && isDirty}>
          <Button type="submit" pending={isSubmitting} disabled={saved && !isDirty}>
            {saved ? 'Save changes' : 'Add data source'}
          </Button>
        </SaveBar>
      </Form>
    </FormProvider>
  );
}
