'use client';

import { UserRoundCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { reassignIncidentAction } from '@/app/(console)/incidents/actions';
import { Form } from '@/components/common/form';
import { FormDialog, FormDialogFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { type Named, TARGET_LOOKS, useTargets } from '@/components/escalation/targets';
import { usePolicies } from '@/components/escalation/use-policies';
import { Button } from '@/components/ui/button';
import { NativeSelect } from '@/components/ui/native-select';
import { INCIDENT_TOPICS } from './action-button';

function useAssignees(): { type: string; label: string; items: Named[] }[] {
  const people = useTargets().groups.filter(({ type }) => type !== 'channel');
  const policies = usePolicies().data ?? [];
  return [
    ...people.map((group) => ({ ...group, label: TARGET_LOOKS[group.type].many })),
    { type: 'escalation-policy', label: 'Escalation policies', items: policies },
  ].filter(({ items }) => items.length > 0);
}

function ReassignForm({ id, onDone }: { id: string; onDone(): void }): ReactNode {
  const groups = useAssignees();
  const form = useForm({ defaultValues: { assigneeId: '' } });
  const refuse = (message: string): void => form.setError('assigneeId', { message });
  const reassign = useServerAction(reassignIncidentAction, {
    invalidates: INCIDENT_TOPICS,
    success: ({ number, assignee }) => `Incident #${number} reassigned to ${assignee}`,
    onSuccess: onDone,
    onError: ({ message }) => refuse(message),
  });
  const submit = async ({ assigneeId }: { assigneeId: string }): Promise<void> => {
    const group = groups.find(({ items }) => items.some((item) => item.id === assigneeId));
    if (group) await reassign.run({ id, to: { type: group.type, id: assigneeId } });
    else refuse('Choose who takes it');
  };
  return (
    <Form form={form} onSubmit={submit}>
      <FormField
        control={form.control}
        name="assigneeId"
        label="Hand it to"
        help={
          groups.length === 0 && 'Recipients, teams, schedules and policies are listed here once they exist.'
        }
      >
        {(field) => (
          <NativeSelect {...field}>
            <option value="">Choose…</option>
            {groups.map(({ type, label, items }) => (
              <optgroup key={type} label={label}>
                {items.map((item) => (
                  <option key={item.id} value={item.id}>
                    {item.name}
                  </option>
                ))}
              </optgroup>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <FormDialogFooter pending={reassign.isPending}>Reassign</FormDialogFooter>
    </Form>
  );
}

export function ReassignDialog({ id }: { id: string }): ReactNode {
  return (
    <FormDialog
      small
      title="Reassign the incident"
      description="They are paged now, and it needs a new acknowledgement. If they do not answer, its policy starts again."
      trigger={
        <Button variant="outline">
          <UserRoundCheck />
          Reassign
        </Button>
      }
    >
      {(close) => <ReassignForm id={id} onDone={close} />}
    </FormDialog>
  );
}
