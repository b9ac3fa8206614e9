'use client';

import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { updateWorkspaceAction } from '@/app/(console)/settings/actions';
import { useHasRole } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { Field } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Switch } from '@/components/ui/switch';
import type { WorkspaceView } from '@/lib/access/workspace-schema';
import { plural } from '@/lib/platform/text';
import type { AddressState } from '@/lib/verification/schema';

function unverifiedInUse(addresses: AddressState[]): { count: number; channels: string } {
  const found = addresses.filter(
    ({ usedBy, recipients, verification }) =>
      usedBy.length + recipients.length > 0 && verification?.status !== 'verified',
  );
  const names = new Set(
    found.flatMap(({ usedBy, recipients }) => [...usedBy, ...recipients].map(({ name }) => name)),
  );
  const listed = names.size > 6 ? [...[...names].slice(0, 5), `${names.size - 5} more`] : names;
  return { count: found.length, channels: new Intl.ListFormat('en').format(listed) };
}

export function RequirementSwitch({ addresses }: { addresses: AddressState[] }): ReactNode {
  const { data: workspace } = useApi<WorkspaceView>('/workspace');
  const isAdmin = useHasRole('admin');
  const [confirming, setConfirming] = useState(false);
  const update = useServerAction(updateWorkspaceAction, { invalidates: ['workspace'] });
  const setRequired = (required: boolean): unknown => update.run({ requireVerifiedAddresses: required });
  const { count, channels } = unverifiedInUse(addresses);
  const unverified = plural(count, 'address in use is not verified', 'addresses in use are not verified');

  return (
    <>
      <Field
        inline
        label="Require verified addresses"
        help="A message is refused, and logged as such, while any of its recipients is not verified."
        className="rounded-lg border bg-card p-4"
      >
        {(control) => (
          <Switch
            {...control}
            checked={workspace?.requireVerifiedAddresses ?? false}
            disabled={!workspace || !isAdmin || update.isPending}
            onCheckedChange={(required) =>
              required && count > 0 ? setConfirming(true) : setRequired(required)
            }
          />
        )}
      </Field>
      {workspace?.requireVerifiedAddresses && count > 0 && (
        <Alert variant="warning">
          <TriangleAlert />
          <AlertTitle>{unverified}</AlertTitle>
          <AlertDescription>Messages to {channels} are being refused.</AlertDescription>
        </Alert>
      )}
      <ConfirmDialog
        open={confirming}
        onOpenChange={setConfirming}
        title="Require verified addresses now?"
        description={`${unverified}. Until that changes, messages to ${channels} will be refused.`}
        confirmLabel="Require them"
        onConfirm={() => setRequired(true)}
      />
    </>
  );
}
