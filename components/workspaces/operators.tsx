'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { addOperatorAction, removeOperatorAction } from '@/app/(console)/settings/workspaces/actions';
import { useActor } from '@/components/common/actor';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { type Column, DataTable } from '@/components/common/data-table';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { Section } from '@/components/common/section';
import { useAllPages } from '@/components/common/use-all-pages';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { operatorInputSchema, type OperatorView } from '@/lib/workspaces/schema';

function RemoveOperator({ id, name }: OperatorView): ReactNode {
  const [isSelf, router] = [useActor().id === id, useRouter()];
  const remove = useServerAction(removeOperatorAction, {
    success: `${name} is no longer an operator`,
    invalidates: isSelf ? [] : ['operators'],
    onSuccess: () => isSelf && router.refresh(),
  });
  return (
    <ConfirmDialog
      title={`Remove ${name} as an operator?`}
      description="They keep their account and their own workspaces. Any operator keys that they made go on working until they are revoked."
      confirmLabel="Remove operator"
      destructive
      onConfirm={() => remove.run(id)}
    >
      <Button variant="ghost" size="icon-sm" aria-label={`Remove ${name} as an operator`}>
        <Trash2 />
      </Button>
    </ConfirmDialog>
  );
}

const COLUMNS: Column<OperatorView>[] = [
  { header: 'Name', cell: ({ name }) => <span className="font-medium">{name}</span> },
  { header: 'Email', className: 'text-muted-foreground', cell: ({ email }) => email },
  { header: 'Actions', hideHeader: true, className: 'w-12', cell: (row) => <RemoveOperator {...row} /> },
];

export function Operators(): ReactNode {
  const operators = useAllPages<OperatorView>('/operators');
  const form = useForm({ resolver: zodResolver(operatorInputSchema), defaultValues: { email: '' } });
  const add = useServerAction(addOperatorAction, {
    form,
    success: ({ name }) => `${name} is now an operator`,
    invalidates: ['operators'],
    onSuccess: () => form.reset(),
  });
  return (
    <Section
      title="Operators"
      description="They run the installation: they make and delete workspaces, set quotas and can enter any workspace as an admin."
    >
      <DataTable label="Operators" columns={COLUMNS} rows={operators} />
      <Form form={form} onSubmit={add.run} className="mt-1 max-w-md flex-row items-start gap-2">
        <FormField control={form.control} name="email" label="Add an operator by email" className="flex-1">
          {(field) => <Input {...field} type="email" autoComplete="off" />}
        </FormField>
        <Button type="submit" variant="outline" className="mt-6" pending={add.isPending}>
          Add
        </Button>
      </Form>
    </Section>
  );
}
