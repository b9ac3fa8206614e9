'use client';

import { Moon, Plus, TriangleAlert, Upload, Users } from 'lucide-react';
import Link from 'next/link';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { useAllChannels } from '@/components/channels/queries';
import { RoleGate } from '@/components/common/actor';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { EmptyState, NoMatchState } from '@/components/common/query-state';
import { SearchFilter } from '@/components/common/url-filters';
import { searchParam } from '@/components/common/url-params';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import { WarningList } from '@/components/common/warning-list';
import { describeWeeklyHours } from '@/components/common/weekly-hours-editor';
import { Button } from '@/components/ui/button';
import { plural } from '@/lib/platform/text';
import { describeMissingCarrier } from '@/lib/recipients/describe';
import { type ContactMethod, METHOD_KINDS, type RecipientView, type TeamView } from '@/lib/recipients/schema';
import { METHOD_LABELS } from '@/lib/recipients/types';
import { carrierFor } from '@/lib/routing/paging';
import { METHOD_LOOKS } from './method-looks';
import { ListSwitch, RecipientsHeader } from './recipients-header';

interface Row extends RecipientView {
  teams: string;
  /** The methods that no channel carries. */
  stranded: ContactMethod[];
}

function Methods({ contactMethods, stranded }: Row): ReactNode {
  if (contactMethods.length === 0)
    return <StateBadge tone="warning" icon={TriangleAlert} label="No contact method" />;
  return (
    <span className="flex flex-wrap gap-1">
      {METHOD_KINDS.filter((kind) => contactMethods.some((method) => method.kind === kind)).map((kind) =>
        stranded.some((method) => method.kind === kind) ? (
          <StateBadge
            key={kind}
            tone="warning"
            icon={TriangleAlert}
            label={`${METHOD_LABELS[kind]}: no channel`}
          />
        ) : (
          <StateBadge key={kind} tone="neutral" icon={METHOD_LOOKS[kind].icon} label={METHOD_LABELS[kind]} />
        ),
      )}
    </span>
  );
}

function QuietHours({ quietHours }: Row): ReactNode {
  if (!quietHours) return null;
  const label = `Quiet hours: ${describeWeeklyHours(quietHours)}`;
  return (
    <span title={label}>
      <Moon role="img" aria-hidden={false} aria-label={label} className="ml-2 inline size-3.5" />
    </span>
  );
}

const COLUMNS: Column<Row>[] = [
  {
    header: 'Name',
    primary: true,
    cell: (row) => (
      <>
        {row.name}
        <NarrowLine>
          <Methods {...row} />
        </NarrowLine>
      </>
    ),
  },
  {
    header: 'Contact methods',
    hideBelow: 'md',
    className: 'w-2/5 py-1.5',
    cell: (row) => <Methods {...row} />,
  },
  { header: 'Teams', hideBelow: 'md', className: 'text-muted-foreground', cell: ({ teams }) => teams },
  {
    header: 'Time zone',
    hideBelow: 'lg',
    className: 'w-52 text-muted-foreground',
    cell: (row) => (
      <>
        {row.timeZone}
        <QuietHours {...row} />
      </>
    ),
  },
];

function AddButtons(): ReactNode {
  return (
    <>
      <Button asChild variant="outline">
        <Link href="/recipients/import">
          <Upload />
          Import
        </Link>
      </Button>
      <Button asChild>
        <Link href="/recipients/new">
          <Plus />
          Add recipient
        </Link>
      </Button>
    </>
  );
}

function FirstUse(): ReactNode {
  return (
    <EmptyState
      icon={Users}
      title="No recipients yet"
      description="A recipient is a person whom schedules and escalation policies can page. They need no account here."
    >
      <RoleGate needs="admin" fallback={<p className="text-[13px]">An admin can add one.</p>}>
        <AddButtons />
      </RoleGate>
    </EmptyState>
  );
}

function carrierWarnings(rows: Row[]): string[] {
  const counts = new Map<string, number>();
  for (const { stranded } of rows) {
    const faults = stranded.map(
      (method) => `${METHOD_LABELS[method.kind]}\0${describeMissingCarrier(method)}`,
    );
    for (const fault of new Set(faults)) counts.set(fault, (counts.get(fault) ?? 0) + 1);
  }
  return [...counts].map(([fault, count]) =>
    fault.replace('\0', `, for ${plural(count, 'person', 'people')}. `),
  );
}

export function RecipientList(): ReactNode {
  const people = useAllPages<RecipientView>('/recipients');
  const teams = byName(useAllPages<TeamView>('/teams').data ?? []);
  const channels = useAllChannels().data;
  const [search, setSearch] = useQueryState('search', searchParam);
  const rows = byName(people.data ?? []).map((person) => ({
    ...person,
    teams: teams
      .flatMap(({ name, recipientIds }) => (recipientIds.includes(person.id) ? name : []))
      .join(', '),
    stranded: person.contactMethods.filter((method) => channels && !carrierFor(method, channels)),
  }));
  const found = rows.filter((row) =>
    [row.name, row.teams, ...row.contactMethods.map(({ address }) => address)].some((text) =>
      text.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );
  return (
    <>
      <RecipientsHeader>{rows.length > 0 && <AddButtons />}</RecipientsHeader>
      <WarningList title="Some contact methods cannot be used" warnings={carrierWarnings(rows)} />
      <div className="flex flex-wrap items-center gap-2">
        <ListSwitch current="People" />
        {rows.length > 0 && (
          <SearchFilter label="Search people" value={search} onChange={(text) => void setSearch(text)} />
        )}
      </div>
      <DataTable
        keys
        label="Recipients"
        rows={{ ...people, data: people.data && found }}
        columns={COLUMNS}
        rowHref={({ id }) => `/recipients/${id}`}
        empty={
          rows.length > 0 ? <NoMatchState noun="people" onClear={() => void setSearch('')} /> : <FirstUse />
        }
      />
    </>
  );
}
