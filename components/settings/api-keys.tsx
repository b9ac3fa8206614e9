'use client';

import { Ban, CircleCheck, KeyRound, TimerOff, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteApiKeyAction, revokeApiKeyAction } from '@/app/(console)/settings/actions';
import { RoleGate, useActor } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { StateBadge, type StateLook } from '@/components/common/badges';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ApiKeyView } from '@/lib/access/api-key-schema';
import { AdminsOnly } from './admins-only';
import { actorOf } from './audit-wording';
import { CreateKeyDialog } from './create-key-dialog';

const LOOKS: Record<ApiKeyView['status'], StateLook> = {
  active: { tone: 'success', icon: CircleCheck, label: 'Active' },
  expired: { tone: 'warning', icon: TimerOff, label: 'Expired' },
  revoked: { tone: 'neutral', icon: Ban, label: 'Revoked' },
};

/** A key that works is revoked, and stays in the list. One that does not can be deleted. */
function EndKey({ id, name, status, operator }: ApiKeyView): ReactNode {
  const invalidates = ['api-keys'];
  const revoke = useServerAction(revokeApiKeyAction, { success: 'API key revoked', invalidates });
  const remove = useServerAction(deleteApiKeyAction, { success: 'API key deleted', invalidates });
  if (!useActor().operator && operator) return null;
  const works = status === 'active';
  const verb = works ? 'Revoke' : 'Delete';
  return (
    <ConfirmDialog
      title={`${verb} “${name}”?`}
      description={
        works
          ? 'Whatever uses this key is refused at once, its alerts included. Its unused invitations and reset links end too. This cannot be undone.'
          : 'It no longer works. The audit log keeps what it did.'
      }
      confirmLabel={`${verb} key`}
      destructive
      onConfirm={() => (works ? revoke : remove).run(id)}
    >
      <Button variant="ghost" size="icon-sm" aria-label={`${verb} ${name}`}>
        {works ? <Ban /> : <Trash2 />}
      </Button>
    </ConfirmDialog>
  );
}

function roleOf({ role, operator }: ApiKeyView): ReactNode {
  return <span className="capitalize">{operator ? 'operator' : role}</span>;
}

function timeOrNever(value: string | null): ReactNode {
  return value ? <Time value={value} /> : 'Never';
}

const COLUMNS: Column<ApiKeyView>[] = [
  {
    header: 'Name',
    cell: (key) => (
      <div className="py-2">
        <p className="truncate">
          <span className="mr-1 font-medium">{key.name}</span>{' '}
          <code className="text-xs text-muted-foreground">••••{key.hint}</code>
        </p>
        <p className="mt-0.5 truncate text-xs text-muted-foreground">
          Made by {actorOf({ actor: key.createdBy })}
        </p>
        {key.pathPrefixes.length > 0 && (
          <p className="mt-0.5 text-xs wrap-anywhere whitespace-normal text-muted-foreground">
            Only <code>{key.pathPrefixes.join(', ')}</code>
          </p>
        )}
        <NarrowLine>
          {roleOf(key)}
          <span>{key.lastUsedAt ? <>Used {timeOrNever(key.lastUsedAt)}</> : 'Never used'}</span>
        </NarrowLine>
        {key.expiresAt && key.status === 'active' && (
          <NarrowLine>
            <span>Expires {timeOrNever(key.expiresAt)}</span>
          </NarrowLine>
        )}
      </div>
    ),
  },
  { header: 'Role', className: 'w-28', hideBelow: 'md', cell: roleOf },
  {
    header: 'Last used',
    className: 'w-32 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ lastUsedAt }) => timeOrNever(lastUsedAt),
  },
  {
    header: 'Expires',
    className: 'w-32 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ expiresAt, revokedAt }) => !revokedAt && timeOrNever(expiresAt),
  },
  {
    header: 'Status',
    className: 'w-26',
    cell: ({ status }) => <StateBadge {...LOOKS[status]} quiet={status === 'active'} />,
  },
  { header: 'Actions', hideHeader: true, className: 'w-12', cell: (key) => <EndKey {...key} /> },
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
