'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { deleteRecipientAction } from '@/app/(console)/recipients/actions';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { DeleteButton } from '@/components/common/delete-button';
import { DependentsNotice } from '@/components/common/dependents-notice';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { AdminsOnly } from '@/components/settings/admins-only';
import type { RecipientView } from '@/lib/recipients/schema';
import { RecipientForm } from './recipient-form';
import { BACK_TO_RECIPIENTS } from './recipients-header';

function DeleteRecipient({ id, name }: RecipientView): ReactNode {
  const router = useRouter();
  const remove = useServerAction(deleteRecipientAction, {
    success: `Deleted ${name}`,
    onSuccess: () => router.replace(BACK_TO_RECIPIENTS.href),
  });
  return (
    <DeleteButton
      name={name}
      consequence="Messages still waiting for them will not be sent. Past ones stay in the log."
      onDelete={() => remove.run(id)}
    />
  );
}

export function RecipientPage({ id }: { id: string }): ReactNode {
  const query = useApi<RecipientView>(`/recipients/${encodeURIComponent(id)}`);
  return (
    <>
      <PageHeader title={query.data?.name ?? 'Recipient'} back={BACK_TO_RECIPIENTS}>
        <RoleGate needs="admin">{query.data && <DeleteRecipient {...query.data} />}</RoleGate>
      </PageHeader>
      <QueryState query={query}>
        {(saved) => (
          <>
            <DependentsNotice type="recipient" id={saved.id} />
            <RecipientForm saved={saved} />
          </>
        )}
      </QueryState>
    </>
  );
}

export function NewRecipient(): ReactNode {
  return (
    <AdminsOnly>
      <PageHeader title="Add a recipient" back={BACK_TO_RECIPIENTS} />
      <RecipientForm />
    </AdminsOnly>
  );
}
