'use client';

import { RotateCw, TimerOff, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { revokeInvitationAction } from '@/app/(console)/settings/people/actions';
import { useApiPages } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { InvitationView } from '@/lib/people/schema';
import type { Invitee } from './invite-dialogs';
import { ROLE_NAMES } from './role-options';

function expiry({ expired, expiresAt }: InvitationView): ReactNode {
  return expired ? <StateBadge tone="warning" icon={TimerOff} label="Expired" /> : <Time value={expiresAt} />;
}

export function InvitationTable({ onRenew }: { onRenew(invitee: Invitee): void }): ReactNode {
  const invitations = useApiPages<InvitationView>('/invitations');
  const revoke = useServerAction(revokeInvitationAction, {
    success: 'Invitation revoked',
    invalidates: ['invitations'],
  });
  if (!invitations.error && !invitations.data?.length) return null;

  const columns: Column<InvitationView>[] = [
    {
      header: 'Email',
      cell: (invitation) => (
        <div className="truncate py-2">
          <span className="font-medium">{invitation.email}</span>
          <NarrowLine>
            <span>{ROLE_NAMES[invitation.role]}</span>
            {expiry(invitation)}
          </NarrowLine>
        </div>
      ),
    },
    {
      header: 'Invited by',
      hideBelow: 'lg',
      className: 'text-muted-foreground',
      cell: ({ invitedBy }) => invitedBy,
    },
    { header: 'Role', hideBelow: 'md', className: 'w-36', cell: ({ role }) => ROLE_NAMES[role] },
    { header: 'Expires', hideBelow: 'md', className: 'w-32 text-muted-foreground', cell: expiry },
    {
      header: 'Actions',
      hideHeader: true,
      className: 'w-22 text-right',
      cell: ({ id, email, role }) => (
        <>
          <Button
            variant="ghost"
            size="icon-sm"
            title="Invite again"
            aria-label={`Invite ${email} again`}
            onClick={() => onRenew({ email, role })}
          >
            <RotateCw />
          </Button>
          <Button
            variant="ghost"
            size="icon-sm"
            title="Revoke"
            aria-label={`Revoke the invitation of ${email}`}
            onClick={() => void revoke.run(id)}
          >
            <Trash2 />
          </Button>
        </>
      ),
    },
  ];
  return (
    <Section title="Invitations" description="Not yet accepted.">
      <DataTable label="Invitations" columns={columns} rows={invitations} empty={null} />
    </Section>
  );
}
