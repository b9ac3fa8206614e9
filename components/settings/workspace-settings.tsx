'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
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
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Input } from '@/components/ui/input';
import type { WorkspaceView } from '@/lib/access/workspace-schema';
import { nameSchema } from '@/lib/platform/schema-parts';

const formSchema = z.object({ name: nameSchema });

function NameForm({ name }: { name: string }): ReactNode {
  const form = useForm({ resolver: zodResolver(formSchema), values: { name } });
  const save = useServerAction(updateWorkspaceAction, {
    form,
    success: 'Workspace renamed',
    invalidates: ['workspace'],
  });
  return (
    <Form form={form} onSubmit={save.run}>
      <FormField control={form.control} name="name" label="Name" help="Shown at the top of the sidebar.">
        {(field) => <Input {...field} autoComplete="off" />}
      </FormField>
      <Button type="submit" className="w-fit" disabled={!form.formState.isDirty} pending={save.isPending}>
        Save
      </Button>
    </Form>
  );
}

export function WorkspaceSettings(): ReactNode {
  const workspace = useApi<WorkspaceView>('/workspace');
  return (
    <>
      <PageHeader title="Workspace" description="Channels, incidents and API keys all belong to it." />
      <QueryState query={workspace}>
        {({ name }) => (
          <Card className="max-w-lg px-4">
            <RoleGate
              needs="admin"
              fallback={
                <Facts>
                  <Fact label="Name">{name}</Fact>
                </Facts>
              }
            >
              <NameForm name={name} />
            </RoleGate>
          </Card>
        )}
      </QueryState>
    </>
  );
}
