'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { z } from 'zod';
import { createApiKeyAction } from '@/app/(console)/settings/actions';
import { useActor } from '@/components/common/actor';
import { Form } from '@/components/common/form';
import { FormDialogFooter } from '@/components/common/form-dialog';
import { FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Checkbox } from '@/components/ui/checkbox';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Textarea } from '@/components/ui/textarea';
import { apiKeyInputSchema, type CreatedApiKey } from '@/lib/access/api-key-schema';
import { type Role, ROLES } from '@/lib/access/roles';
import { DAY, later } from '@/lib/platform/clock';

const ROLE_LABELS: Record<Role, string> = {
  viewer: 'Viewer: reads only',
  responder: 'Responder: also sends events and acts on incidents',
  admin: 'Admin: also changes channels and keys',
};

const LIFETIMES_IN_DAYS = [7, 30, 90, 365];

function splitPaths(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

const formSchema = apiKeyInputSchema.pick({ name: true, role: true }).extend({
  operator: z.boolean(),
  days: z.string(),
  paths: z.string().superRefine((text, context) => {
    const paths = splitPaths(text);
    const issue = apiKeyInputSchema.shape.pathPrefixes.safeParse(paths).error?.issues[0];
    const culprit = paths[Number(issue?.path[0])];
    if (issue) context.addIssue(culprit ? `${culprit}: ${issue.message}` : issue.message);
  }),
});

export function KeyForm({ onCreated }: { onCreated(key: CreatedApiKey): void }): ReactNode {
  const form = useForm({
    resolver: zodResolver(formSchema),
    defaultValues: { name: '', role: 'responder' as Role, operator: false, days: '', paths: '' },
  });
  const create = useServerAction(createApiKeyAction, {
    form,
    invalidates: ['api-keys'],
    onSuccess: onCreated,
  });
  const isAdminKey = useWatch({ control: form.control, name: 'role' }) === 'admin';
  const offersOperator = useActor().operator && isAdminKey;
  const submit = ({ name, role, operator, days, paths }: z.output<typeof formSchema>): unknown =>
    create.run({
      name,
      role,
      operator: offersOperator && operator,
      pathPrefixes: splitPaths(paths),
      expiresAt: days ? later(new Date(), Number(days) * DAY).toISOString() : null,
    });
  return (
    <Form form={form} onSubmit={submit}>
      <FormField
        control={form.control}
        name="name"
        label="Name"
        help="Appears in incident timelines and the audit log."
      >
        {(field) => <Input {...field} autoComplete="off" />}
      </FormField>
      <FormField control={form.control} name="role" label="Role">
        {(field) => (
          <NativeSelect {...field}>
            {ROLES.map((role) => (
              <option key={role} value={role}>
                {ROLE_LABELS[role]}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      {offersOperator && (
        <FormField
          control={form.control}
          name="operator"
          label="Operator"
          help="Also makes and deletes workspaces, sets quotas and makes keys in any workspace."
          inline
        >
          {({ value, onChange, ...field }) => (
            <Checkbox {...field} checked={value} onCheckedChange={onChange} />
          )}
        </FormField>
      )}
      <FormField control={form.control} name="days" label="Expires">
        {(field) => (
          <NativeSelect {...field}>
            <option value="">Never</option>
            {LIFETIMES_IN_DAYS.map((days) => (
              <option key={days} value={days}>
                In {days} days
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <FormField
        control={form.control}
        name="paths"
        label="Only these paths"
        help="One on each line. The key may call them and whatever lies below them."
        optional
      >
        {(field) => (
          <Textarea
            {...field}
            rows={2}
            spellCheck={false}
            placeholder="/api/v1/events"
            className="font-mono"
          />
        )}
      </FormField>
      <FormDialogFooter pending={create.isPending}>Create key</FormDialogFooter>
    </Form>
  );
}
