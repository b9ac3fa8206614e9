'use client';

import { KeyRound, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteApiKeyAction } from '@/app/(console)/settings/actions';
import { RoleGate } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { type Column, DataTable } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ApiKeyView } from '@/lib/access/api-key-schema';
import { AdminsOnly } from './admins-only';
import { CreateKeyDialog } from './create-key-dialog';

function DeleteKey({ id, name }: Pick<ApiKeyView, 'id' | 'name'>): ReactNode {
  const remove = useServerAction(deleteApiKeyAction, {
    success: 'API key deleted',
    invalidates: ['api-keys'],
  });
  return (
    <ConfirmDialog
      title={`Delete “${name}”?`}
      description="Whatever uses this key is refused at once, its alerts included."
      confirmLabel="Delete key"
      destructive
      onConfirm={() => remove.run(id)}
    >
      <Button variant="ghost" size="icon-sm" aria-label={`Delete ${name}`}>
        <Trash2 />
      </Button>
    </ConfirmDialog>
  );
}

const COLUMNS: Column<ApiKeyView>[] = [
  { header: 'Name', cell: ({ name }) => <span className="font-medium">{name}</span> },
  { header: 'Role', className: 'w-28 capitalize', cell: ({ role }) => role },
  {
    header: 'Key',
    className: 'w-28 text-muted-foreground',
    hideBelow: 'sm',
    cell: ({ hint }) => <code className="text-xs">••••{hint}</code>,
  },
  {
    header: 'Created',
    className: 'w-32 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ createdAt }) => <Time value={createdAt} />,
  },
  {
    header: 'Actions',
    hideHeader: true,
    className: 'w-12',
    cell: ({ id, name }) => <DeleteKey id={id} name={name} />,
  },
];

function KeyTable(): ReactNode {
  const keys = useApiPages<ApiKeyView>('/api-keys');
  return (
    <DataTable
      label="API keys"
      columns={COLUMNS}
      rows={keys}
      empty={
        <EmptyState
          icon={KeyRound}
          title="No API keys yet"
          description="Scripts and monitoring tools need one to send events."
        />
      }
    />
  );
}

export function ApiKeys(): ReactNode {
  return (
    <>
      <PageHeader
        title="API keys"
        description="Sent as “Authorization: Bearer KEY” by whatever calls the API."
      >
        <RoleGate needs="admin">
          <CreateKeyDialog />
        </RoleGate>
      </PageHeader>
      <AdminsOnly>
        <KeyTable />
      </AdminsOnly>
    </>
  );
}
