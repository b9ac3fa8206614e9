'use client';

import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { addIncidentNoteAction } from '@/app/(console)/incidents/actions';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Textarea } from '@/components/ui/textarea';

export function NoteForm({ id }: { id: string }): ReactNode {
  const form = useForm({ defaultValues: { text: '' } });
  const add = useServerAction(addIncidentNoteAction, {
    form,
    invalidates: ['incidents'],
    onSuccess: () => form.reset(),
  });
  return (
    <Form form={form} onSubmit={({ text }) => add.run({ id, text })} className="mt-2 gap-2 **:scroll-mb-48">
      <FormField control={form.control} name="text" label="Note">
        {(field) => <Textarea {...field} rows={2} placeholder="What you found or did. Nobody is notified." />}
      </FormField>
      <Button type="submit" variant="outline" className="w-fit" pending={add.isPending}>
        Add note
      </Button>
    </Form>
  );
}
