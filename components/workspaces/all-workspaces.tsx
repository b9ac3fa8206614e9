'use client';

import { Lock, Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useActor } from '@/components/common/actor';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { useAllPages } from '@/components/common/use-all-pages';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import type { ListedWorkspace } from '@/lib/access/workspace-schema';
import { plural } from '@/lib/platform/text';
import { DeleteWorkspace } from './delete-workspace';
import { Operators } from './operators';
import { WorkspaceDialog } from './workspace-dialog';
import { workspaceHref } from './workspace-href';

function describeQuotas({ quotas }: ListedWorkspace): string {
  const limits = [
    [quotas.channels, 'channel', 'channels'],
    [quotas.recipients, 'recipient', 'recipients'],
    [quotas.monitors, 'monitor', 'monitors'],
    [quotas.smsPerMonth, 'SMS a month', 'SMS a month'],
    [quotas.retentionDays, 'day of history', 'days of history'],
  ] as const;
  return (
    limits.flatMap(([most, one, many]) => (most === null ? [] : plural(most, one, many))).join(', ') ||
    'No quotas'
  );
}

function WorkspaceTable(): ReactNode {
  const { workspaceId } = useActor();
  const workspaces = useAllPages<ListedWorkspace>('/workspaces');
  const columns: Column<ListedWorkspace>[] = [
    {
      header: 'Name',
      className: '@2xl:w-72',
      cell: (row) => (
        <div className="py-2">
          <span className="flex items-center gap-2">
            <a href={workspaceHref(row.id)} className="truncate font-medium hover:underline">
              {row.name}
            </a>
            {row.id === workspaceId && <Badge>Current</Badge>}
          </span>
          <NarrowLine>
            <span className="truncate">{describeQuotas(row)}</span>
          </NarrowLine>
        </div>
      ),
    },
    { header: 'Quotas', className: 'text-muted-foreground', hideBelow: 'md', cell: describeQuotas },
    {
      header: 'Actions',
      hideHeader: true,
      className: 'w-22 text-right',
      cell: (row) => (
        <>
          <WorkspaceDialog workspace={row}>
            <Button variant="ghost" size="icon-sm" aria-label={`Edit ${row.name}`}>
              <Pencil />
            </Button>
          </WorkspaceDialog>
          {workspaces.data?.length !== 1 && <DeleteWorkspace id={row.id} name={row.name} />}
        </>
      ),
    },
  ];
  return <DataTable label="Workspaces" columns={columns} rows={workspaces} />;
}

export function AllWorkspaces(): ReactNode {
  const { operator } = useActor();
  return (
    <>
      <PageHeader
        title="All workspaces"
        description="Each has its own people, channels, incidents and API keys."
      >
        {operator && (
          <WorkspaceDialog>
            <Button>
              <Plus />
              New workspace
            </Button>
          </WorkspaceDialog>
        )}
      </PageHeader>
      {operator ? (
        <>
          <WorkspaceTable />
          <Operators />
        </>
      ) : (
        <EmptyState icon={Lock} title="This page is for operators" />
      )}
    </>
  );
}
