'use client';

import { CircleAlert, CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { FormProvider, useForm, useWatch } from 'react-hook-form';
import { saveProviderAction, testProviderAction } from '@/app/(console)/analysis/actions';
import { DurationInput } from '@/components/common/duration-input';
import { Form } from '@/components/common/form';
import { PinnedFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Switch } from '@/components/ui/switch';
import { PROVIDER_KIND_IDS, PROVIDER_KINDS } from '@/lib/analysis/providers/kinds';
import type { ProviderSettings, ProviderTest, ProviderView } from '@/lib/analysis/providers/schema';

const VERBATIM = { autoComplete: 'off', autoCapitalize: 'none', spellCheck: false };

function valuesOf(provider?: ProviderView): ProviderSettings {
  const { name = '', kind = 'openai', active = true, timeoutSeconds = 30, config } = provider ?? {};
  return { name, kind, active, timeoutSeconds, config: { model: '', apiKey: '', baseUrl: '', ...config } };
}

function TestResult({ success, summary, error }: ProviderTest): ReactNode {
  return (
    <Alert role="status" variant={success ? 'success' : 'critical'}>
      {success ? <CircleCheck /> : <CircleAlert />}
      <AlertTitle>{success ? 'It answered about a sample incident' : 'The test failed'}</AlertTitle>
      <AlertDescription className="wrap-anywhere">{summary ?? error}</AlertDescription>
    </Alert>
  );
}

export function ProviderForm({ provider, onDone }: { provider?: ProviderView; onDone(): void }): ReactNode {
  const form = useForm({ defaultValues: valuesOf(provider) });
  const kind = PROVIDER_KINDS[useWatch({ control: form.control, name: 'kind' })];
  const [result, setResult] = useState<ProviderTest>();
  const save = useServerAction(saveProviderAction, {
    form,
    invalidates: ['analysis-providers'],
    success: ({ name }) => `Saved ${name}`,
    onSuccess: onDone,
  });
  const test = useServerAction(testProviderAction, { form });
  const runTest = form.handleSubmit(async ({ name: _, ...values }) =>
    setResult(await test.run({ ...values, providerId: provider?.id })),
  );
  return (
    <FormProvider {...form}>
      <Form
        form={form}
        onSubmit={(values) =>
          save.run({ id: provider?.id, values: { ...values, name: values.name || kind.label } })
        }
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <FormField name="kind" label="Provider">
            {(field) => (
              <NativeSelect {...field}>
                {PROVIDER_KIND_IDS.map((id) => (
                  <option key={id} value={id}>
                    {PROVIDER_KINDS[id].label}
                  </option>
                ))}
              </NativeSelect>
            )}
          </FormField>
          <FormField name="name" label="Name" optional>
            {(field) => <Input {...field} placeholder={kind.label} autoComplete="off" />}
          </FormField>
        </div>
        <FormField name="config.model" label="Model">
          {(field) => <Input {...field} {...VERBATIM} placeholder={`Such as ${kind.exampleModel}`} />}
        </FormField>
        <FormField
          name="config.apiKey"
          label="API key"
          optional={!kind.needsKey}
          help="Stored encrypted, and never shown again."
        >
          {(field) => (
            <Input
              {...field}
              {...VERBATIM}
              type="password"
              autoComplete="new-password"
              onFocus={({ target }) => target.select()}
            />
          )}
        </FormField>
        <FormField name="config.baseUrl" label="Base URL" optional>
          {(field) => <Input {...field} {...VERBATIM} placeholder={kind.baseUrl} />}
        </FormField>
        <FormField name="timeoutSeconds" label="Timeout" help="After this, the local rules answer instead.">
          {(field) => <DurationInput {...field} />}
        </FormField>
        <FormField name="active" label="Active" inline help="Only one provider is active at a time.">
          {({ value, onChange, ...field }) => (
            <Switch {...field} checked={value} onCheckedChange={onChange} />
          )}
        </FormField>
        <PinnedFooter notice={result && !test.isPending && <TestResult {...result} />}>
          <Button variant="outline" pending={test.isPending} onClick={runTest}>
            Test
          </Button>
          <Button type="submit" pending={save.isPending}>
            Save provider
          </Button>
        </PinnedFooter>
      </Form>
    </FormProvider>
  );
}
