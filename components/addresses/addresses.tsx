'use client';

import { BadgeCheck, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { Button } from '@/components/ui/button';
import type { AddressOverview } from '@/lib/verification/schema';
import { AddressTable } from './address-table';
import { RequirementSwitch } from './requirement-switch';
import { VerifyDialog } from './verify-dialog';

export function Addresses(): ReactNode {
  const overview = useApi<AddressOverview>('/address-verifications/overview');
  /** Empty for an address that is yet to be typed. */
  const [verifying, setVerifying] = useState<string | null>(null);

  return (
    <>
      <PageHeader
        title="Addresses"
        description="A code proves that an email address or phone number reaches the right person."
      >
        <RoleGate needs="admin">
          <Button disabled={!overview.data} onClick={() => setVerifying('')}>
            <Plus />
            Verify an address
          </Button>
        </RoleGate>
      </PageHeader>
      <QueryState query={overview}>
        {(data) => (
          <>
            <RequirementSwitch addresses={data.addresses} />
            {data.addresses.length > 0 ? (
              <AddressTable addresses={data.addresses} onVerify={setVerifying} />
            ) : (
              <EmptyState
                icon={BadgeCheck}
                title="No addresses yet"
                description="The recipients of your email, SMS and phone call channels are listed here."
              />
            )}
            {verifying !== null && (
              <VerifyDialog overview={data} address={verifying} onClose={() => setVerifying(null)} />
            )}
          </>
        )}
      </QueryState>
    </>
  );
}
