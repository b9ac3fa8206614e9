'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useRef } from 'react';
import { FormProvider, useForm, useFormState } from 'react-hook-form';
import { saveRecipientAction } from '@/app/(console)/recipients/actions';
import { FormPart } from '@/components/common/form-part';
import { SaveBar } from '@/components/common/save-bar';
import { useLeaveWarning } from '@/components/common/use-leave-warning';
import { useHasRole } from '@/components/common/actor';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { browserTimeZone, TimeZoneSelect } from '@/components/common/time-zone-select';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import type { RecipientView } from '@/lib/recipients/schema';
import { MethodsPart } from './methods-part';
import { QuietHoursPart } from './quiet-hours-part';
import { type RecipientFormValues, toFormValues } from './recipient-values';
import { RulesPart } from './rules-part';

const NOBODY: RecipientFormValues = {
  name: '',
  timeZone: 'UTC',
  contactMethods: [{ kind: 'email', address: '', channelId: null }],
  rules: [],
  quietHours: null,
};

/** `saved` is absent while the person is new. */
export function RecipientForm({ saved }: { saved?: RecipientView }): ReactNode {
  const router = useRouter();
  const canEdit = useHasRole('admin');
  const form = useForm({ mode: 'onChange', defaultValues: toFormValues(saved ?? NOBODY) });
  const { isDirty, isSubmitting } = useFormState({ control: form.control });
  const save = useServerAction(saveRecipientAction, {
    form,
    invalidates: ['recipients'],
    success: ({ name }) => (saved ? 'Saved' : `Added ${name}`),
    onSuccess(result) {
      form.reset(toFormValues(result));
      if (!saved) router.replace(`/recipients/${result.id}`);
    },
  });
  useLeaveWarning(isDirty);

  // Takes up a change made elsewhere, or the browser's zone, unless something is being typed.
  const version = saved?.updatedAt ?? 'new';
  const shown = useRef(saved?.updatedAt);
  useEffect(() => {
    if (isDirty || shown.current === version) return;
    shown.current = version;
    form.reset(toFormValues(saved ?? { ...NOBODY, timeZone: browserTimeZone() }));
  }, [form, isDirty, saved, version]);

  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={(values) => save.run({ id: saved?.id, values })}>
        <div className="grid items-start gap-4 **:scroll-my-20 xl:grid-cols-2">
          <div className="flex min-w-0 flex-col gap-4">
            <FormPart title="Person">
              <fieldset disabled={!canEdit} className="grid min-w-0 gap-3 sm:grid-cols-2">
                <FormField control={form.control} name="name" label="Name">
                  {(field) => <Input {...field} autoComplete="off" autoFocus={!saved} />}
                </FormField>
                <FormField control={form.control} name="timeZone" label="Time zone">
                  {(field) => <TimeZoneSelect {...field} />}
                </FormField>
              </fieldset>
            </FormPart>
            <MethodsPart saved={saved} />
          </div>
          <fieldset disabled={!canEdit} className="flex min-w-0 flex-col gap-4">
            <RulesPart />
            <QuietHoursPart />
          </fieldset>
        </div>
        {canEdit && (
          <SaveBar unsaved={saved && isDirty}>
            <Button type="submit" pending={isSubmitting} disabled={saved && !isDirty}>
              {saved ? 'Save changes' : 'Add recipient'}
            </Button>
          </SaveBar>
        )}
      </Form>
    </FormProvider>
  );
}
