'use client';

import { CircleAlert, CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { saveConnectionAction, testConnectionAction } from '@/app/(console)/connections/actions';
import { Disclosure } from '@/components/channels/disclosure';
import { toConfig, toSettingValues } from '@/components/channels/settings/setting-values';
import { SettingsFields } from '@/components/channels/settings/settings-fields';
import { DurationInput } from '@/components/common/duration-input';
import { Form } from '@/components/common/form';
import { PinnedFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import {
  type ConnectionKindView,
  connectionSchema,
  type ConnectionSettings,
  type ConnectionTest,
  type ConnectionView,
  SCOPE_PARTS,
  SCOPE_WORDS,
} from '@/lib/connections/schema';

type Values = Omit<ConnectionSettings, 'enabled' | 'config'> & { config: object };

interface ConnectionFormProps {
  kind: ConnectionKindView;
  connection?: ConnectionView;
  onBack(): void;
  onDone(): void;
}

function TestResult({ success, summary, error }: ConnectionTest): ReactNode {
  return (
    <Alert role="status" variant={success ? 'success' : 'critical'}>
      {success ? <CircleCheck /> : <CircleAlert />}
      <AlertTitle>{success ? 'The connection works' : 'The test failed'}</AlertTitle>
      <AlertDescription>{error ?? summary}</AlertDescription>
    </Alert>
  );
}

export function ConnectionForm({ kind, connection, onBack, onDone }: ConnectionFormProps): ReactNode {
  const { name, config, scopeLabels, timeoutSeconds } =
    connection ?? connectionSchema.parse({ name: kind.name, kind: kind.id });
  const form = useForm<Values>({
    defaultValues: {
      name,
      kind: kind.id,
      config: toSettingValues(kind.fields, config),
      scopeLabels,
      timeoutSeconds,
    },
  });
  const [result, setResult] = useState<ConnectionTest>();
  const save = useServerAction(saveConnectionAction, {
    form,
    invalidates: ['connections', 'capabilities'],
    success: (saved) => `Saved ${saved.name}`,
    onSuccess: onDone,
  });
  const test = useServerAction(testConnectionAction, { form });
  const settingsOf = (values: Values): Omit<ConnectionSettings, 'enabled'> => ({
    ...values,
    config: toConfig(kind.fields, values.config as ReturnType<typeof toSettingValues>),
  });
  const runTest = form.handleSubmit(async (values) => {
    const { name: _, ...draft } = settingsOf(values);
    setResult(await test.run({ ...draft, connectionId: connection?.id }));
  });
  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={(values) => save.run({ id: connection?.id, values: settingsOf(values) })}>
        <FormField name="name" label="Name">
          {(field) => <Input {...field} autoFocus autoComplete="off" />}
        </FormField>
        <SettingsFields fields={kind.fields} name="config" />
        <Disclosure
          title="Scope and timeout"
          startsOpen={SCOPE_PARTS.some((part) => scopeLabels[part] !== part)}
        >
          <p className="text-xs text-muted-foreground">
            {kind.scopeHelp} One that is left empty is not applied.
          </p>
          <div className="grid gap-4 sm:grid-cols-3">
            {SCOPE_PARTS.map((part) => (
              <FormField key={part} name={`scopeLabels.${part}`} label={`${SCOPE_WORDS[part]} label`}>
                {(field) => <Input {...field} autoComplete="off" autoCapitalize="none" spellCheck={false} />}
              </FormField>
            ))}
          </div>
          <FormField name="timeoutSeconds" label="Timeout">
            {(field) => <DurationInput {...field} units={['seconds']} />}
          </FormField>
        </Disclosure>
        <PinnedFooter notice={result && !test.isPending && <TestResult {...result} />}>
          {!connection && (
            <Button variant="ghost" className="mr-auto" onClick={onBack}>
              Back
            </Button>
          )}
          <Button variant="outline" pending={test.isPending} onClick={runTest}>
            Test
          </Button>
          <Button type="submit" pending={save.isPending}>
            Save connection
          </Button>
        </PinnedFooter>
      </Form>
    </FormProvider>
  );
}
