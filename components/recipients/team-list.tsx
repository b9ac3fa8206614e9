'use client';

import { Pencil, Plus, TriangleAlert, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteTeamAction } from '@/app/(console)/recipients/actions';
import { useHasRole } from '@/components/common/actor';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable } from '@/components/common/data-table';
import { DeleteButton } from '@/components/common/delete-button';
import { EmptyState } from '@/components/common/query-state';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { RecipientView, TeamView } from '@/lib/recipients/schema';
import { ListSwitch, RecipientsHeader } from './recipients-header';
import { TeamDialog } from './team-dialog';

function TeamActions({ team }: { team: TeamView }): ReactNode {
  const { id, name } = team;
  const remove = useServerAction(deleteTeamAction, { invalidates: ['teams'], success: `Deleted ${name}` });
  return (
    <span className="flex">
      <TeamDialog team={team}>
        <Button variant="ghost" size="icon" title="Edit" aria-label={`Edit ${name}`}>
          <Pencil />
        </Button>
      </TeamDialog>
      <DeleteButton
        name={name}
        consequence="Its members stay as recipients."
        onDelete={() => remove.run(id)}
      />
    </span>
  );
}

const ACTIONS: Column<TeamView> = {
  header: 'Actions',
  hideHeader: true,
  className: 'w-22',
  cell: (team) => <TeamActions team={team} />,
};

export function TeamList(): ReactNode {
  const teams = useAllPages<TeamView>('/teams');
  const people = byName(useAllPages<RecipientView>('/recipients').data ?? []);
  const members = ({ recipientIds }: TeamView): ReactNode => {
    if (recipientIds.length === 0)
      return <StateBadge tone="warning" icon={TriangleAlert} label="No members" />;
    const names = people.flatMap(({ id, name }) => (recipientIds.includes(id) ? name : []));
    return <span className="my-2 block whitespace-normal text-muted-foreground">{names.join(', ')}</span>;
  };
  const columns: Column<TeamView>[] = [
    {
      header: 'Name',
      className: 'w-1/4 font-medium whitespace-normal wrap-anywhere',
      cell: ({ name }) => name,
    },
    { header: 'Members', cell: members },
  ];
  return (
    <>
      <RecipientsHeader>
        <TeamDialog>
          <Button>
            <Plus />
            Add team
          </Button>
        </TeamDialog>
      </RecipientsHeader>
      <ListSwitch current="Teams" />
      <DataTable
        label="Teams"
        rows={{ ...teams, data: teams.data && byName(teams.data) }}
        columns={useHasRole('admin') ? [...columns, ACTIONS] : columns}
        empty={
          <EmptyState
            icon={Users}
            title="No teams yet"
            description="A team lets one escalation step page several people at once."
          />
        }
      />
    </>
  );
}
