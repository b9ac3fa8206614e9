'use client';

import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApiPages } from '@/components/common/api';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { Fact, Facts } from '@/components/common/facts';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { Button } from '@/components/ui/button';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';
import type { AuditEntryView } from '@/lib/access/audit-schema';
import { plural } from '@/lib/platform/text';
import { AdminsOnly } from './admins-only';

function shown(value: unknown): string {
  return typeof value === 'string' && value ? value : JSON.stringify(value, null, 2);
}

function Changes({ changes }: Pick<AuditEntryView, 'changes'>): ReactNode {
  const entries = Object.entries(changes);
  if (entries.length === 0) return null;
  return (
    <Popover>
      <PopoverTrigger asChild>
        <Button variant="ghost" size="sm">
          {plural(entries.length, 'field')}
        </Button>
      </PopoverTrigger>
      <PopoverContent
        aria-label="Changes"
        align="end"
        tabIndex={0}
        className="max-h-96 w-md max-w-[92vw] overflow-y-auto"
      >
        <Facts>
          {entries.map(([name, { from, to }]) => (
            <Fact key={name} label={name}>
              <code className="text-xs">
                {from !== undefined && <del className="block text-muted-foreground">{shown(from)}</del>}
                {to !== undefined && <ins className="no-underline">{shown(to)}</ins>}
              </code>
            </Fact>
          ))}
        </Facts>
      </PopoverContent>
    </Popover>
  );
}

function actorOf({ actor }: AuditEntryView): string {
  return actor.type === 'api-key' ? `${actor.name} (API key)` : actor.name;
}

const COLUMNS: Column<AuditEntryView>[] = [
  {
    header: 'When',
    className: 'w-36 text-muted-foreground',
    hideBelow: 'md',
    cell: ({ at }) => <Time value={at} format="exact" />,
  },
  { header: 'Who', className: 'w-52', hideBelow: 'md', cell: actorOf },
  {
    header: 'What',
    cell: (entry) => (
      <div className="truncate py-2">
        <code className="mr-1 text-xs text-muted-foreground">{entry.action}</code> {entry.targetName}
        <NarrowLine>
          <span className="truncate">{actorOf(entry)}</span>
          <Time value={entry.at} />
        </NarrowLine>
      </div>
    ),
  },
  { header: 'Changes', className: 'w-24 text-right', cell: ({ changes }) => <Changes changes={changes} /> },
];

function AuditTable(): ReactNode {
  const entries = useApiPages<AuditEntryView>('/audit-entries');
  return (
    <DataTable
      label="Audit log"
      columns={COLUMNS}
      rows={entries}
      empty={<EmptyState icon={ScrollText} title="Nothing has been changed yet" />}
    />
  );
}

export function AuditLog(): ReactNode {
  return (
    <>
      <PageHeader title="Audit log" description="Who changed what, newest first. It never holds a secret." />
      <AdminsOnly>
        <AuditTable />
      </AdminsOnly>
    </>
  );
}
