'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { saveSilenceAction } from '@/app/(console)/silences/actions';
import { FormPart } from '@/components/common/form-part';
import { useHasRole } from '@/components/common/actor';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { FilterEditor } from '@/components/filters/filter-editor';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import type { SilenceView } from '@/lib/routing/noise-schema';
import { PreviewPanel } from './preview-panel';
import { missingTimes, type SilenceValues, toSilence } from './silence-values';
import { WhenPart } from './when-part';

interface SilenceFormProps {
  initial: SilenceValues;
  /** Absent while the silence is new. */
  saved?: SilenceView;
  /** Where saving and cancelling lead. */
  returnTo: string;
}

export function SilenceForm({ initial, saved, returnTo }: SilenceFormProps): ReactNode {
  const router = useRouter();
  const canEdit = useHasRole('responder');
  const form = useForm({ defaultValues: initial });
  const save = useServerAction(saveSilenceAction, {
    form,
    invalidates: ['silences'],
    success: ({ name }) => `Saved ${name}`,
    onSuccess: () => router.push(returnTo),
  });
  const submit = (values: SilenceValues): unknown => {
    const [missing] = missingTimes(values);
    if (missing) return form.setError(missing, { message: 'Enter a date and a time' }, { shouldFocus: true });
    return save.run({
      id: saved?.id,
      values: { name: values.name, ...toSilence(values, Date.now(), saved) },
    });
  };
  return (
    <FormProvider {...form}>
      <Form
        form={form}
        onSubmit={submit}
        className="grid items-start gap-x-6 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]"
      >
        <fieldset disabled={!canEdit} className="flex min-w-0 flex-col gap-4 **:scroll-my-20">
          <FormPart title="What" description="An event is silenced when it meets every condition.">
            <FormField
              name="name"
              label="Name"
              help="Shown as the reason on each incident that it keeps quiet."
            >
              {(field) => <Input {...field} placeholder="Database upgrade" autoComplete="off" />}
            </FormField>
            <FilterEditor name="filter" window="none" />
          </FormPart>
          <WhenPart />
        </fieldset>
        {/* Before the buttons, so that on a phone the way to Save leads past it. */}
        <div className="min-w-0 lg:sticky lg:top-6">
          <PreviewPanel saved={saved} />
        </div>
        {canEdit && (
          <div className="flex gap-2 lg:col-span-2">
            <Button type="submit" pending={save.isPending}>
              Save silence
            </Button>
            <Button asChild variant="outline">
              <Link href={returnTo}>Cancel</Link>
            </Button>
          </div>
        )}
      </Form>
    </FormProvider>
  );
}
