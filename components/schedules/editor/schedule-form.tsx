'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { FormProvider, type Resolver, useForm } from 'react-hook-form';
import { saveScheduleAction } from '@/app/(console)/schedules/actions';
import { useLeaveWarning } from '@/components/common/use-leave-warning';
import { DependentsNotice } from '@/components/common/dependents-notice';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { browserTimeZone, TimeZoneSelect } from '@/components/common/time-zone-select';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Card, CardContent } from '@/components/ui/card';
import { Input } from '@/components/ui/input';
import { Switch } from '@/components/ui/switch';
import { scheduleSchema, type ScheduleSettings } from '@/lib/on-call/schema';
import type { Override } from '@/lib/on-call/shifts';
import type { LoadedSchedule } from '../with-schedule';
import { LayerCards } from './layer-cards';
import { newLayer } from './new-layer';
import { Preview } from './preview';

const NO_OVERRIDES: Override[] = [];

function firstValues(saved?: ScheduleSettings): ScheduleSettings {
  const {
    name = '',
    timeZone = browserTimeZone(),
    layers = [newLayer(timeZone)],
    announceHandovers = true,
  } = saved ?? {};
  return { name, timeZone, layers, announceHandovers };
}

export function ScheduleForm({ saved }: { saved?: LoadedSchedule }): ReactNode {
  const router = useRouter();
  const [defaultValues] = useState(() => firstValues(saved));
  const [isSaved, setSaved] = useState(false);
  // The form always holds every field, so the schema's defaults never apply.
  const form = useForm({
    resolver: zodResolver(scheduleSchema) as Resolver<ScheduleSettings>,
    defaultValues,
  });
  const save = useServerAction(saveScheduleAction, {
    form,
    success: saved ? 'Schedule saved' : 'Schedule created',
    invalidates: ['schedules'],
    onSuccess({ id }) {
      setSaved(true);
      router.push(`/schedules/${id}`);
    },
  });
  useLeaveWarning(form.formState.isDirty && !isSaved);

  return (
    <FormProvider {...form}>
      <Form
        form={form}
        onSubmit={(settings) => save.run({ id: saved?.id, settings })}
        className="grid grid-cols-1 items-start gap-x-6 xl:grid-cols-[30rem_minmax(0,1fr)] xl:grid-rows-[auto_1fr]"
      >
        <div className="flex flex-col gap-4">
          {saved && (
            <DependentsNotice type="schedule" id={saved.id} title="Changes apply at once to what uses it" />
          )}
          <Card>
            <CardContent className="flex flex-col gap-4">
              <FormField control={form.control} name="name" label="Name">
                {(field) => <Input {...field} autoComplete="off" />}
              </FormField>
              <FormField
                control={form.control}
                name="timeZone"
                label="Time zone"
                help="Handovers keep their local time when the clocks change."
              >
                {(field) => <TimeZoneSelect {...field} />}
              </FormField>
              <FormField
                control={form.control}
                name="announceHandovers"
                label="Announce handovers"
                help="Tells both people, and channels whose filter takes schedule.handover."
                inline
              >
                {({ value, onChange, ...field }) => (
                  <Switch {...field} checked={value} onCheckedChange={onChange} />
                )}
              </FormField>
            </CardContent>
          </Card>
          <LayerCards />
        </div>
        <div className="xl:sticky xl:top-4 xl:row-span-2">
          <Preview overrides={saved?.overrides ?? NO_OVERRIDES} />
        </div>
        <div className="flex gap-2 border-t pt-4">
          <Button type="submit" pending={save.isPending || isSaved}>
            {saved ? 'Save changes' : 'Add schedule'}
          </Button>
          <Button variant="outline" asChild>
            <Link href={saved ? `/schedules/${saved.id}` : '/schedules'}>Cancel</Link>
          </Button>
        </div>
      </Form>
    </FormProvider>
  );
}
