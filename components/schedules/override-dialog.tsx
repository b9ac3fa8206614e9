'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { z } from 'zod';
import { addOverrideAction } from '@/app/(console)/schedules/actions';
import { Form } from '@/components/common/form';
import { FormDialog, FormDialogFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import { useServerAction } from '@/components/common/use-server-action';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { localTimeOf } from '@/lib/on-call/local-time';
import { type OverrideInput, overrideSchema } from '@/lib/on-call/schema';
import type { Period, ScheduleDefinition } from '@/lib/on-call/shifts';
import type { RecipientView } from '@/lib/recipients/schema';

const formSchema = overrideSchema.extend({ recipientId: z.string().min(1, 'Choose someone') });

interface OverrideDialogProps {
  schedule: ScheduleDefinition;
  /** What the form starts with. */
  period: Period;
  onClose(): void;
}

export function OverrideDialog({
  schedule: { id, timeZone },
  period,
  onClose,
}: OverrideDialogProps): ReactNode {
  const { data: people = [] } = useAllPages<RecipientView>('/recipients');
  const offered = { start: localTimeOf(+period.start, timeZone), end: localTimeOf(+period.end, timeZone) };
  const form = useForm({ resolver: zodResolver(formSchema), defaultValues: { recipientId: '', ...offered } });
  const add = useServerAction(addOverrideAction, {
    form,
    success: 'Override added',
    invalidates: ['schedules'],
    onSuccess: onClose,
  });

  const submit = (values: OverrideInput): unknown => {
    // A local time can come twice in a night, so one that was left as offered goes as its instant.
    const exact = (edge: keyof Period): string =>
      values[edge] === offered[edge] ? period[edge].toISOString() : values[edge];
    return add.run({ scheduleId: id, override: { ...values, start: exact('start'), end: exact('end') } });
  };

  return (
    <FormDialog
      small
      title="Add an override"
      description={`This person is on call instead of anyone else. Times are in ${timeZone}.`}
      onOpenChange={onClose}
    >
      <Form form={form} onSubmit={submit}>
        <FormField control={form.control} name="recipientId" label="Who covers">
          {(field) => (
            <NativeSelect {...field}>
              <option value="">Choose someone</option>
              {byName(people).map((person) => (
                <option key={person.id} value={person.id}>
                  {person.name}
                </option>
              ))}
            </NativeSelect>
          )}
        </FormField>
        <FormField control={form.control} name="start" label="From">
          {(field) => <Input {...field} type="datetime-local" />}
        </FormField>
        <FormField control={form.control} name="end" label="Until">
          {(field) => <Input {...field} type="datetime-local" />}
        </FormField>
        <FormDialogFooter pending={add.isPending}>Add override</FormDialogFooter>
      </Form>
    </FormDialog>
  );
}
