'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { z } from 'zod';
import { saveWorkspaceAction } from '@/app/(console)/settings/workspaces/actions';
import { Form } from '@/components/common/form';
import { FormDialog, FormDialogFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Input } from '@/components/ui/input';
import { quotasSchema, type WorkspaceView } from '@/lib/access/workspace-schema';
import { nameSchema } from '@/lib/platform/schema-parts';
import { numberIn, numberText } from './number-text';

const LABELS = {
  channels: 'Channels',
  recipients: 'Recipients',
  monitors: 'Monitors',
  smsPerMonth: 'SMS a month',
  retentionDays: 'Days of history',
};
type Quota = keyof typeof LABELS;
const QUOTAS = Object.keys(LABELS) as Quota[];

function forEachQuota<Value>(valueOf: (quota: Quota) => Value): Record<Quota, Value> {
  return Object.fromEntries(QUOTAS.map((quota) => [quota, valueOf(quota)])) as Record<Quota, Value>;
}

const formSchema = z.object({
  name: nameSchema,
  quotas: z.object(forEachQuota((quota) => numberText(quotasSchema.shape[quota]))),
});

function WorkspaceForm({ workspace, onDone }: { workspace?: WorkspaceView; onDone(): void }): ReactNode {
  const form = useForm({
    resolver: zodResolver(formSchema),
    defaultValues: {
      name: workspace?.name ?? '',
      quotas: forEachQuota((quota) => String(workspace?.quotas[quota] ?? '')),
    },
  });
  const save = useServerAction(saveWorkspaceAction, {
    form,
    invalidates: ['workspaces', 'workspace', 'usage'],
    success: ({ name }) => `${workspace ? 'Saved' : 'Created'} ${name}`,
    onSuccess: onDone,
  });
  const submit = ({ name, quotas }: z.output<typeof formSchema>): unknown =>
    save.run({
      id: workspace?.id,
      values: { name, quotas: forEachQuota((quota) => numberIn(quotas[quota])) },
    });
  return (
    <Form form={form} onSubmit={submit}>
      <FormField control={form.control} name="name" label="Name">
        {(field) => <Input {...field} autoComplete="off" />}
      </FormField>
      <fieldset>
        <legend className="text-[13px] font-semibold">Quotas</legend>
        <p className="mb-3 text-xs text-muted-foreground">
          Past its SMS quota a workspace sends none, pages included. Fewer days of history remove what is
          older.
        </p>
        <div className="grid grid-cols-2 gap-3">
          {QUOTAS.map((quota) => (
            <FormField key={quota} control={form.control} name={`quotas.${quota}`} label={LABELS[quota]}>
              {(field) => <Input {...field} inputMode="numeric" placeholder="No limit" autoComplete="off" />}
            </FormField>
          ))}
        </div>
      </fieldset>
      <FormDialogFooter pending={save.isPending}>
        {workspace ? 'Save workspace' : 'Create workspace'}
      </FormDialogFooter>
    </Form>
  );
}

/** `children` is the button that opens it. */
export function WorkspaceDialog({
  workspace,
  children,
}: {
  workspace?: WorkspaceView;
  children: ReactNode;
}): ReactNode {
  return (
    <FormDialog
      small
      title={workspace ? 'Edit workspace' : 'New workspace'}
      description={
        workspace ? 'Only operators can change its quotas.' : 'It starts empty, with you as its admin.'
      }
      trigger={children}
    >
      {(close) => <WorkspaceForm workspace={workspace} onDone={close} />}
    </FormDialog>
  );
}
