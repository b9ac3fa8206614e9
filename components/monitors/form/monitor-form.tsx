'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { Play } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { FormProvider, useForm, useFormState, useWatch } from 'react-hook-form';
import {
  createMonitorAction,
  testMonitorAction,
  updateMonitorAction,
} from '@/app/(console)/monitors/actions';
import type { ActionError } from '@/app/safe-action';
import { changedParts } from '@/components/channels/editor/channel-values';
import { revealErrors, showErrors } from '@/components/channels/editor/show-errors';
import { type SettingValues, toConfig } from '@/components/channels/settings/setting-values';
import { Form } from '@/components/common/form';
import { FieldMessage } from '@/components/common/form-field';
import { SaveBar } from '@/components/common/save-bar';
import { useLeaveWarning } from '@/components/common/use-leave-warning';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { CheckOutcome, MonitorKindView, MonitorView, MonitorWithUrl } from '@/lib/monitors/schema';
import { AlertPart } from './alert-part';
import { CheckPart } from './check-part';
import {
  blankMonitor,
  type MonitorValues,
  monitorValuesSchema,
  toEditedMonitor,
  toMonitorValues,
} from './monitor-values';
import { formOfKind } from './registry';
import { TrialResult } from './trial-result';

interface MonitorFormProps {
  kind: MonitorKindView;
  /** Absent while the monitor is new. Read once, since each check changes it. */
  monitor?: MonitorView;
  /** `saved.url` is there if this gave it one, and is never shown again. */
  onSaved(saved: MonitorWithUrl): void;
}

export function MonitorForm({ kind, monitor, onSaved }: MonitorFormProps): ReactNode {
  const [opened] = useState(() => toMonitorValues(kind.fields, monitor ?? blankMonitor(kind)));
  const form = useForm({
    mode: 'onChange',
    defaultValues: opened,
    resolver: zodResolver(monitorValuesSchema(kind)),
  });
  const { errors, isDirty, isSubmitting } = useFormState({ control: form.control });
  const config = useWatch({ control: form.control, name: 'config' }) as SettingValues;
  const root = useRef<HTMLDivElement>(null);
  const [refusals, setRefusals] = useState(0);
  const [isSaved, setSaved] = useState(false);
  const [trial, setTrial] = useState<{ settings: string; outcome?: CheckOutcome }>();
  useLeaveWarning(isDirty && !isSaved);
  useEffect(() => {
    if (refusals > 0 && root.current) revealErrors(root.current);
  }, [refusals]);

  const onError = (error: ActionError): void => {
    showErrors(form, error);
    setRefusals((count) => count + 1);
  };
  const saving = {
    invalidates: ['monitors'],
    success: ({ name }: MonitorWithUrl) => (monitor ? 'Saved' : `Added ${name}`),
    onError,
    onSuccess(saved: MonitorWithUrl) {
      setSaved(true);
      onSaved(saved);
    },
  };
  const create = useServerAction(createMonitorAction, saving);
  const update = useServerAction(updateMonitorAction, saving);
  const test = useServerAction(testMonitorAction, { onError });

  const save = (values: MonitorValues): unknown => {
    const edited = toEditedMonitor(kind.fields, values);
    if (!monitor) return create.run({ ...edited, kind: kind.id });
    return update.run({ id: monitor.id, patch: changedParts(toEditedMonitor(kind.fields, opened), edited) });
  };
  const tryCheck = async (): Promise<void> => {
    setTrial(undefined);
    form.clearErrors();
    const draft = { monitorId: monitor?.id, kind: kind.id, config: toConfig(kind.fields, config) };
    setTrial({ settings: JSON.stringify(config), outcome: await test.run(draft) });
  };
  // A trial says nothing about settings that have changed since.
  const outcome = trial?.settings === JSON.stringify(config) ? trial.outcome : undefined;

  return (
    <FormProvider {...form}>
      <div ref={root}>
        <Form form={form} onSubmit={save}>
          <div className="grid grid-cols-1 items-start gap-4 **:scroll-my-40 lg:grid-cols-2">
            <CheckPart kind={kind} isNew={!monitor} />
            <div className="flex min-w-0 flex-col gap-4">
              <AlertPart />
            </div>
          </div>
          <SaveBar
            unsaved={monitor && isDirty && !isSaved}
            notice={
              <>
                <FieldMessage>{errors.root?.server?.message}</FieldMessage>
                {outcome && <TrialResult outcome={outcome} />}
              </>
            }
          >
            {/* A second press while the next page loads would add it twice. */}
            <Button type="submit" pending={isSubmitting} disabled={isSaved || (monitor && !isDirty)}>
              {monitor ? 'Save changes' : 'Add monitor'}
            </Button>
            {!formOfKind(kind.id).isReported?.(config) && (
              <Button variant="outline" pending={test.isPending} onClick={() => void tryCheck()}>
                <Play />
                Try the check
              </Button>
            )}
          </SaveBar>
        </Form>
      </div>
    </FormProvider>
  );
}
