'use client';

import type { ReactNode } from 'react';
import { type FieldValues, FormProvider, type UseFormReturn } from 'react-hook-form';
import { Form } from '@/components/common/form';
import { FormDialogFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { FilterEditor } from '@/components/filters/filter-editor';
import { Input } from '@/components/ui/input';

interface RuleFormProps<Values extends FieldValues> {
  form: UseFormReturn<Values>;
  onSubmit(values: Values): unknown;
  children: ReactNode;
}

/** A rule's name and buttons, round its own fields. */
export function RuleForm<Values extends FieldValues>({
  form,
  onSubmit,
  children,
}: RuleFormProps<Values>): ReactNode {
  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={onSubmit} className="**:scroll-mb-20">
        <FormField name="name" label="Name">
          {(field) => <Input {...field} autoComplete="off" />}
        </FormField>
        {children}
        <FormDialogFooter
          className="sticky -bottom-5 -mx-5 -mb-5 flex-row justify-end border-t bg-popover px-5 py-3"
          pending={form.formState.isSubmitting}
        >
          Save rule
        </FormDialogFooter>
      </Form>
    </FormProvider>
  );
}

export function RuleFilter({ name, legend }: { name: string; legend: string }): ReactNode {
  return (
    <fieldset className="min-w-0 rounded-lg border px-3 pt-2 pb-3">
      <legend className="px-1 text-[13px] font-semibold">{legend}</legend>
      <FilterEditor name={name} window="match" />
    </fieldset>
  );
}

export function LabelNames({ name, label, help }: { name: string; label: string; help: string }): ReactNode {
  return (
    <FormField name={name} label={label} optional help={`Separate them with commas. ${help}`}>
      {(field) => (
        <Input {...field} placeholder="cluster, service" autoCapitalize="none" spellCheck={false} />
      )}
    </FormField>
  );
}
