'use client';

import { Ban, Plus, UserRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { RoleGate, useActor } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { AdminsOnly } from '@/components/settings/admins-only';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import type { PersonView } from '@/lib/people/schema';
import { InvitationTable } from './invitation-table';
import { InviteDialogs, type Invitee } from './invite-dialogs';
import { PersonMenu } from './person-menu';
import { ROLE_NAMES } from './role-options';

function Name({ person: { id, name, email, role, operator, disabled } }: { person: PersonView }): ReactNode {
  const isSelf = useActor().id === id;
  return (
    <div className="py-2">
      <div className="flex items-center gap-1.5">
        <span className="truncate font-medium">{name}</span>
        {isSelf && <Badge variant="outline">You</Badge>}
        {operator && <Badge variant="outline">Operator</Badge>}
        {disabled && <StateBadge tone="warning" icon={Ban} label="Disabled" />}
      </div>
      <NarrowLine>
        <span>{ROLE_NAMES[role]}</span>
        <span className="truncate">{email}</span>
      </NarrowLine>
    </div>
  );
}

const COLUMNS: Column<PersonView>[] = [
  { header: 'Name', cell: (person) => <Name person={person} /> },
  { header: 'Email', hideBelow: 'md', className: 'text-muted-foreground', cell: ({ email }) => email },
  {
    header: 'Role',
    hideBelow: 'md',
    className: 'w-44',
    cell: ({ role, roleSource }) => (
      <>
        {ROLE_NAMES[role]}
        {roleSource !== 'manual' && <span className="text-muted-foreground">, by {roleSource}</span>}
      </>
    ),
  },
  {
    header: 'Last sign-in',
    hideBelow: 'lg',
    className: 'w-32 text-muted-foreground',
    cell: ({ lastSignInAt }) => (lastSignInAt ? <Time value={lastSignInAt} /> : 'Never'),
  },
  {
    header: 'Actions',
    hideHeader: true,
    className: 'w-14 text-right',
    cell: (person) => <PersonMenu person={person} />,
  },
];

function PeopleTable(): ReactNode {
  const people = useApiPages<PersonView>('/people', { limit: 200 });
  const empty = (
    <EmptyState icon={UserRound} title="Nobody has joined yet" description="Invite its first admin." />
  );
  return <DataTable label="People" columns={COLUMNS} rows={people} empty={empty} />;
}

export function People(): ReactNode {
  const [invitee, setInvitee] = useState<Invitee>();
  return (
    <>
      <PageHeader
        title="People"
        description="Who signs in to this workspace. Who is paged is set under Recipients."
      >
        <RoleGate needs="admin">
          <Button onClick={() => setInvitee({ email: '', role: 'responder' })}>
            <Plus />
            Invite
          </Button>
        </RoleGate>
      </PageHeader>
      <AdminsOnly>
        <PeopleTable />
        <InvitationTable onRenew={setInvitee} />
        {invitee && <InviteDialogs invitee={invitee} onClose={() => setInvitee(undefined)} />}
      </AdminsOnly>
    </>
  );
}
