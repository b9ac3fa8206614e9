'use client';

import { Download, ScrollText } from 'lucide-react';
import { useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { RoleGate, useActor } from '@/components/common/actor';
import { apiUrl, useApiPages } from '@/components/common/api';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { hasFilters } from '@/components/common/url-params';
import { useSheetParam } from '@/components/common/use-sheet-param';
import { Button } from '@/components/ui/button';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import type { AuditEntryView } from '@/lib/access/audit-schema';
import { WORKSPACE_PARAMETER } from '@/lib/access/workspace-choice';
import { AdminsOnly } from './admins-only';
import { AUDIT_FILTERS, AuditFilters } from './audit-filters';
import { AuditSheet } from './audit-sheet';
import { actorOf, inWords } from './audit-wording';

const FORMATS = { csv: 'CSV, for a spreadsheet', jsonl: 'JSON lines, for a program' };

const COLUMNS: Column<AuditEntryView>[] = [
  {
    header: 'When',
    className: 'w-40 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ at }) => <Time value={at} format="exact" />,
  },
  { header: 'Who', className: 'w-52', hideBelow: 'md', cell: actorOf },
  {
    header: 'What',
    primary: true,
    cell: (entry) => (
      <>
        {inWords(entry.action)}{' '}
        <span className="ml-1 font-normal text-muted-foreground">{entry.targetName}</span>
        <NarrowLine>
          <span className="truncate">{actorOf(entry)}</span>
          <Time value={entry.at} />
        </NarrowLine>
      </>
    ),
  },
  {
    header: 'IP address',
    className: 'w-36 text-muted-foreground',
    hideBelow: 'lg',
    cell: ({ ipAddress }) => <code className="text-xs">{ipAddress}</code>,
  },
];

function ExportMenu(): ReactNode {
  const [filters] = useQueryStates(AUDIT_FILTERS);
  const params = { ...filters, [WORKSPACE_PARAMETER]: useActor().workspaceId };
  return (
    <DropdownMenu>
      <DropdownMenuTrigger asChild>
        <Button variant="outline">
          <Download />
          Export
        </Button>
      </DropdownMenuTrigger>
      <DropdownMenuContent align="end">
        {Object.entries(FORMATS).map(([format, label]) => (
          <DropdownMenuItem key={format} asChild>
            <a href={apiUrl('/audit-entries/export', { ...params, format })} download>
              {label}
            </a>
          </DropdownMenuItem>
        ))}
      </DropdownMenuContent>
    </DropdownMenu>
  );
}

function Entries(): ReactNode {
  const [filters, setFilters] = useQueryStates(AUDIT_FILTERS);
  const entries = useApiPages<AuditEntryView>('/audit-entries', filters);
  const sheet = useSheetParam('entry');
  const clear = hasFilters(filters) && (() => void setFilters(null));
  return (
    <>
      <AuditFilters filters={filters} setFilters={setFilters} onClear={clear} />
      <DataTable<AuditEntryView>
        label="Audit log"
        columns={COLUMNS}
        rows={entries}
        keys
        {...sheet.rowLinks}
        empty={
          clear ? (
            <NoMatchState noun="entries" onClear={clear} />
          ) : (
            <EmptyState icon={ScrollText} title="Nothing has been changed yet" />
          )
        }
      />
      <AuditSheet id={sheet.id} onClose={sheet.close} />
    </>
  );
}

export function AuditLog(): ReactNode {
  return (
    <>
      <PageHeader title="Audit log" description="Who changed what, newest first. It never holds a secret.">
        <RoleGate needs="admin">
          <ExportMenu />
        </RoleGate>
      </PageHeader>
      <AdminsOnly>
        <Entries />
      </AdminsOnly>
    </>
  );
}
