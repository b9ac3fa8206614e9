'use client';

import { Pencil, Plug, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteConnectionAction, saveConnectionAction } from '@/app/(console)/connections/actions';
import { useHasRole } from '@/components/common/actor';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { DeleteButton } from '@/components/common/delete-button';
import { EnabledSwitch } from '@/components/common/enabled-switch';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { useAllPages } from '@/components/common/use-all-pages';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ConnectionKindView, ConnectionView } from '@/lib/connections/schema';
import { CAPABILITY_WORDS } from './capabilities';
import { ConnectionDialog } from './connection-dialog';

const invalidates = ['connections', 'capabilities'];

const provided = ({ capabilities }: ConnectionView): string =>
  capabilities.map((id) => CAPABILITY_WORDS[id]).join(', ');
const placeOf = ({ config }: ConnectionView): string =>
  String(config.repository ?? config.plugin ?? config.url);

export function ConnectionList(): ReactNode {
  const connections = useAllPages<ConnectionView>('/connections');
  const kinds = useAllPages<ConnectionKindView>('/connection-kinds');
  const isAdmin = useHasRole('admin');
  const save = useServerAction(saveConnectionAction, {
    invalidates,
    success: ({ name, enabled }) => `${name} is switched ${enabled ? 'on' : 'off'}`,
  });
  const remove = useServerAction(deleteConnectionAction, { invalidates, success: 'Connection deleted' });
  const kindOf = ({ kind }: ConnectionView): string =>
    kinds.data?.find(({ id }) => id === kind)?.name ?? kind;
  const columns: Column<ConnectionView>[] = [
    {
      header: 'Name',
      cell: (connection) => (
        <div className="truncate py-2 font-medium">
          {connection.name}
          <NarrowLine>
            {kindOf(connection)} · {provided(connection)}
          </NarrowLine>
        </div>
      ),
    },
    { header: 'Kind', hideBelow: 'md', className: 'w-32 text-muted-foreground', cell: kindOf },
    { header: 'Provides', hideBelow: 'md', cell: provided },
    { header: 'From', hideBelow: 'lg', className: 'w-1/3 text-muted-foreground', cell: placeOf },
    {
      header: 'On',
      className: 'w-14',
      cell: ({ id, name, enabled }) => (
        <EnabledSwitch
          name={name}
          enabled={enabled}
          onChange={(on) => save.run({ id, values: { enabled: on } })}
        />
      ),
    },
  ];
  const actions: Column<ConnectionView> = {
    header: 'Actions',
    hideHeader: true,
    className: 'w-22',
    cell: (connection) => (
      <span className="flex">
        <ConnectionDialog connection={connection} kinds={kinds}>
          <Button variant="ghost" size="icon" title="Edit" aria-label={`Edit ${connection.name}`}>
            <Pencil />
          </Button>
        </ConnectionDialog>
        <DeleteButton
          name={connection.name}
          consequence="Its credentials are erased. Tickets that were made through it stay linked to their incidents."
          onDelete={() => remove.run(connection.id)}
        />
      </span>
    ),
  };
  return (
    <>
      <PageHeader
        title="Connections"
        description="The systems that Tocsin asks what is going on around an incident."
      >
        {isAdmin && (
          <ConnectionDialog kinds={kinds}>
            <Button>
              <Plus />
              Add connection
            </Button>
          </ConnectionDialog>
        )}
      </PageHeader>
      <DataTable
        label="Connections"
        rows={connections}
        columns={isAdmin ? [...columns, actions] : columns}
        empty={
          <EmptyState
            icon={Plug}
            title="No connections yet"
            description="With Prometheus, Loki, GitHub or Jira connected, each incident shows its metrics, logs and tickets."
          />
        }
      />
    </>
  );
}
