'use client';

import type { ReactNode } from 'react';
import { FormProvider, useForm, useWatch } from 'react-hook-form';
import { updateNoiseSettingsAction } from '@/app/(console)/silences/actions';
import { FormPart } from '@/components/common/form-part';
import { useHasRole } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { DurationInput } from '@/components/common/duration-input';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { WarningList } from '@/components/common/warning-list';
import { splitList } from '@/components/filters/filter-values';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { Switch } from '@/components/ui/switch';
import type { NoiseSettings } from '@/lib/routing/noise-schema';
import { coversEveryType } from './matches-everything';
import { toNoiseSettings, toRepeatValues } from './repeat-values';

function SwitchField({ name, label }: { name: string; label: string }): ReactNode {
  return (
    <FormField name={name} label={label} inline>
      {({ value, onChange, ...field }) => (
        <Switch {...field} checked={Boolean(value)} onCheckedChange={onChange} />
      )}
    </FormField>
  );
}

function SettingsForm({ settings }: { settings: NoiseSettings }): ReactNode {
  const isAdmin = useHasRole('admin');
  const form = useForm({ values: toRepeatValues(settings) });
  const save = useServerAction(updateNoiseSettingsAction, {
    form,
    invalidates: ['noise-settings'],
    success: 'Settings saved',
    onSuccess: (saved) => form.reset(toRepeatValues(saved)),
  });
  const [reminds, detectsFlapping, disabledTypes] = useWatch({
    control: form.control,
    name: ['reminds', 'detectsFlapping', 'disabledTypes'],
  });
  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={(values) => save.run(toNoiseSettings(values))} className="max-w-2xl">
        <fieldset disabled={!isAdmin} className="flex min-w-0 flex-col gap-4">
          <FormPart
            title="Repeats"
            description="An alert that is sent again while it still fires tells nobody. Resolving it starts afresh."
          >
            <SwitchField name="reminds" label="Remind people of an alert that keeps repeating" />
            {reminds && (
              <FormField
                name="remindAfterSeconds"
                label="Remind after"
                help="From 1 minute to 30 days since they were last told."
              >
                {(field) => <DurationInput {...field} units={['minutes', 'hours', 'days']} />}
              </FormField>
            )}
          </FormPart>
          <FormPart
            title="Flapping"
            description="An alert that keeps firing and resolving becomes one notice, until it settles."
          >
            <SwitchField name="detectsFlapping" label="Detect flapping" />
            {detectsFlapping && (
              <div className="flex flex-wrap gap-x-8 gap-y-4">
                <FormField name="flapping.firings" label="Times fired" help="From 2 to 50.">
                  {(field) => (
                    <Input {...field} type="number" inputMode="numeric" min={2} max={50} className="w-18" />
                  )}
                </FormField>
                <FormField name="flapping.withinSeconds" label="Within" help="From 10 seconds to 24 hours.">
                  {(field) => <DurationInput {...field} units={['seconds', 'minutes', 'hours']} />}
                </FormField>
              </div>
            )}
          </FormPart>
          <FormPart
            title="Event types"
            description="Events of a type that is switched off are recorded and tell nobody."
          >
            <FormField
              name="disabledTypes"
              label="Switched off"
              optional
              help="Separate them with commas; * stands for any text."
            >
              {(field) => (
                <Input
                  {...field}
                  placeholder="deploy.started, debug.*"
                  autoCapitalize="none"
                  spellCheck={false}
                />
              )}
            </FormField>
            {coversEveryType(splitList(disabledTypes)) && (
              <WarningList
                title="This switches off every type"
                warnings={['Nobody in this workspace is told of anything, however critical.']}
              />
            )}
          </FormPart>
        </fieldset>
        {isAdmin && (
          <Button type="submit" className="w-fit" disabled={!form.formState.isDirty} pending={save.isPending}>
            Save changes
          </Button>
        )}
      </Form>
    </FormProvider>
  );
}

export function RepeatSettings(): ReactNode {
  const query = useApi<NoiseSettings>('/noise-settings');
  return (
    <>
      <PageHeader title="Repeats and flapping" description="These apply to the whole workspace." />
      <QueryState query={query}>{(settings) => <SettingsForm settings={settings} />}</QueryState>
    </>
  );
}
