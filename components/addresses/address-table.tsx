'use client';

import { BadgeCheck, CircleDashed, Clock, TimerOff } from 'lucide-react';
import Link from 'next/link';
import { Fragment, type ReactNode } from 'react';
import { deleteVerificationAction } from '@/app/(console)/settings/addresses/actions';
import { RoleGate } from '@/components/common/actor';
import { StateBadge, type StateLook } from '@/components/common/badges';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { type Column, DataTable } from '@/components/common/data-table';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { AddressState, AddressVerificationView } from '@/lib/verification/schema';

const LOOKS: Record<AddressVerificationView['status'] | 'unverified', StateLook> = {
  unverified: { tone: 'neutral', icon: CircleDashed, label: 'Not verified' },
  pending: { tone: 'info', icon: Clock, label: 'Code sent' },
  expired: { tone: 'warning', icon: TimerOff, label: 'Code expired' },
  verified: { tone: 'success', icon: BadgeCheck, label: 'Verified' },
};

function StatusBadge({ verification }: AddressState): ReactNode {
  return <StateBadge {...LOOKS[verification?.status ?? 'unverified']} />;
}

function UsedBy({ usedBy, recipients }: AddressState): ReactNode {
  const users = [
    ...usedBy.map((channel) => ({ ...channel, href: `/channels/${channel.id}` })),
    ...recipients.map((person) => ({ ...person, href: `/recipients/${person.id}` })),
  ];
  if (users.length === 0) return <span className="text-muted-foreground">Not in use</span>;
  return users.map(({ id, name, href }, index) => (
    <Fragment key={id}>
      {index > 0 && ', '}
      <Link href={href} prefetch={false} className="link">
        {name}
      </Link>
    </Fragment>
  ));
}

function Actions({ row, onVerify }: { row: AddressState; onVerify(address: string): void }): ReactNode {
  const { address, verification, usedBy, recipients } = row;
  const forget = useServerAction(deleteVerificationAction, { invalidates: ['address-verifications'] });
  const verb = verification?.status === 'pending' ? 'Enter code' : 'Send code';
  const isVerified = verification?.status === 'verified';
  return (
    <div className="flex flex-wrap justify-end gap-1 py-1">
      {verification && (isVerified || usedBy.length + recipients.length === 0) && (
        <ConfirmDialog
          destructive
          title="Forget this verification?"
          description={`${address} will count as not verified until it confirms a new code.`}
          confirmLabel="Forget"
          onConfirm={() => forget.run(verification.id)}
        >
          <Button variant="ghost" size="sm" aria-label={`Forget ${address}`}>
            Forget
          </Button>
        </ConfirmDialog>
      )}
      {!isVerified && (
        <Button
          variant="outline"
          size="sm"
          aria-label={`${verb} for ${address}`}
          onClick={() => onVerify(address)}
        >
          {verb}
        </Button>
      )}
    </div>
  );
}

export function AddressTable({
  addresses,
  onVerify,
}: {
  addresses: AddressState[];
  onVerify(address: string): void;
}): ReactNode {
  const columns: Column<AddressState & { id: string }>[] = [
    {
      header: 'Address',
      cell: (row) => (
        <>
          <div title={row.address} className="truncate font-medium @max-lg:pt-2">
            {row.address}
          </div>
          <div className="pt-1 pb-2 @lg:hidden">
            <StatusBadge {...row} />
          </div>
        </>
      ),
    },
    { header: 'State', className: 'w-36', hideBelow: 'sm', cell: (row) => <StatusBadge {...row} /> },
    { header: 'Used by', hideBelow: 'md', cell: (row) => <UsedBy {...row} /> },
    {
      header: 'Since',
      className: 'w-28 text-muted-foreground',
      hideBelow: 'lg',
      cell: ({ verification }) =>
        verification && <Time value={verification.verifiedAt ?? verification.sentAt} />,
    },
    {
      header: 'Actions',
      hideHeader: true,
      className: 'w-28 @lg:w-44',
      cell: (row) => (
        <RoleGate needs="admin">
          <Actions row={row} onVerify={onVerify} />
        </RoleGate>
      ),
    },
  ];
  return (
    <DataTable
      label="Addresses"
      columns={columns}
      rows={addresses.map((row) => ({ ...row, id: row.address }))}
    />
  );
}
