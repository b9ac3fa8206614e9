'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { createTicketAction } from '@/app/(console)/connections/actions';
import { Form } from '@/components/common/form';
import { FormDialog } from '@/components/common/form-dialog';
import { FieldMessage, FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { DialogFooter } from '@/components/ui/dialog';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Textarea } from '@/components/ui/textarea';
import { LONGEST_TICKET_TITLE, type Provider } from '@/lib/connections/schema';
import type { IncidentDetail } from '@/lib/incidents/schema';
import { shorten } from '@/lib/platform/text';

interface Props {
  incident: IncidentDetail;
  providers: Provider[];
}

function TicketForm({ incident, providers, onDone }: Props & { onDone(): void }): ReactNode {
  const title = shorten(incident.title, LONGEST_TICKET_TITLE);
  const form = useForm({ defaultValues: { provider: providers[0]?.id ?? '', title, description: '' } });
  const [failure, setFailure] = useState<string>();
  const create = useServerAction(createTicketAction, {
    form,
    invalidates: ['incidents'],
    success: ({ key }) => `Created ${key}`,
    onSuccess: onDone,
    onError: ({ message }) => setFailure(message),
  });
  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={(values) => create.run({ id: incident.id, values })}>
        <FormField name="provider" label="In">
          {(field) => (
            <NativeSelect {...field}>
              {providers.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </NativeSelect>
          )}
        </FormField>
        <FormField name="title" label="Title">
          {(field) => <Input {...field} autoComplete="off" />}
        </FormField>
        <FormField name="description" label="Description" optional>
          {(field) => <Textarea {...field} rows={4} />}
        </FormField>
        <FieldMessage>{!create.isPending && failure}</FieldMessage>
        <DialogFooter>
          <Button type="submit" pending={create.isPending}>
            Create ticket
          </Button>
        </DialogFooter>
      </Form>
    </FormProvider>
  );
}

export function TicketDialog(props: Props): ReactNode {
  return (
    <FormDialog
      title="Create a ticket"
      description="It also gets the incident’s text, fields and labels, and a link back."
      trigger={
        <Button variant="outline" size="sm">
          <Plus />
          Create ticket
        </Button>
      }
    >
      {(close) => <TicketForm {...props} onDone={close} />}
    </FormDialog>
  );
}
