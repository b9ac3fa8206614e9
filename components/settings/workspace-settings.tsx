'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { z } from 'zod';
import { updateWorkspaceAction } from '@/app/(console)/settings/actions';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { Fact, Facts } from '@/components/common/facts';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Input } from '@/components/ui/input';
import { numberIn, numberText } from '@/components/workspaces/number-text';
import { workspacePatchSchema, type WorkspaceView } from '@/lib/access/workspace-schema';
import { nameSchema } from '@/lib/platform/schema-parts';
import { plural } from '@/lib/platform/text';

const formSchema = z.object({
  name: nameSchema,
  retentionDays: numberText(workspacePatchSchema.shape.retentionDays.unwrap()),
});

function retentionHelp({ retention, quotas }: WorkspaceView): string {
  const most = quotas.retentionDays ? ` Its quota allows ${plural(quotas.retentionDays, 'day')}.` : '';
  return `Events, deliveries and ended incidents are removed after this. Leave it empty for ${plural(retention.defaultDays, 'day')}.${most} The audit log is kept for ${plural(retention.auditDays, 'day')}.`;
}

function WorkspaceForm({ workspace }: { workspace: WorkspaceView }): ReactNode {
  const { name, retentionDays, retention } = workspace;
  const form = useForm({
    resolver: zodResolver(formSchema),
    values: { name, retentionDays: retentionDays === null ? '' : String(retention.historyDays) },
  });
  const save = useServerAction(updateWorkspaceAction, {
    form,
    success: 'Workspace saved',
    invalidates: ['workspace', 'workspaces'],
  });
  const days = numberIn(useWatch({ control: form.control, name: 'retentionDays' })) ?? retention.defaultDays;
  return (
    <Form
      form={form}
      onSubmit={(values) => save.run({ ...values, retentionDays: numberIn(values.retentionDays) })}
    >
      <FormField control={form.control} name="name" label="Name" help="Shown at the top of the sidebar.">
        {(field) => <Input {...field} autoComplete="off" />}
      </FormField>
      <FormField
        control={form.control}
        name="retentionDays"
        label="Days of history"
        help={retentionHelp(workspace)}
      >
        {(field) => (
          <Input
            {...field}
            inputMode="numeric"
            autoComplete="off"
            placeholder={String(retention.defaultDays)}
            className="w-28"
          />
        )}
      </FormField>
      {days > 0 && days < retention.historyDays && (
        <Alert variant="warning" role="status">
          <TriangleAlert />
          Once this is saved, history older than {plural(days, 'day')} is removed for good.
        </Alert>
      )}
      <Button type="submit" className="w-fit" disabled={!form.formState.isDirty} pending={save.isPending}>
        Save
      </Button>
    </Form>
  );
}

export function WorkspaceSettings(): ReactNode {
  const query = useApi<WorkspaceView>('/workspace');
  return (
    <>
      <PageHeader title="Workspace" description="Channels, incidents and API keys all belong to it." />
      <QueryState query={query}>
        {(workspace) => (
          <Card className="max-w-lg px-4">
            <RoleGate
              needs="admin"
              fallback={
                <Facts>
                  <Fact label="Name">{workspace.name}</Fact>
                  <Fact label="History">{plural(workspace.retention.historyDays, 'day')}</Fact>
                </Facts>
              }
            >
              <WorkspaceForm workspace={workspace} />
            </RoleGate>
          </Card>
        )}
      </QueryState>
    </>
  );
}
