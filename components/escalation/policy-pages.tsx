'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { deletePolicyAction } from '@/app/(console)/escalation/actions';
import { Notes } from '@/components/channels/notes';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { DeleteButton } from '@/components/common/delete-button';
import { DependentsNotice, useDependents } from '@/components/common/dependents-notice';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import type { PolicyView } from '@/lib/routing/policy-schema';
import { PolicyForm } from './policy-form';
import { POLICY_TOPIC } from './use-policies';

const BACK = { href: '/escalation', label: 'Escalation' };
const READ_ONLY = <Notes tone="info" notes={['Only an admin can change escalation policies.']} />;

export function NewPolicy(): ReactNode {
  const router = useRouter();
  return (
    <>
      <PageHeader
        title="Add a policy"
        description="It is tried last. Move it up in the list afterwards."
        back={BACK}
      />
      <RoleGate needs="admin" fallback={READ_ONLY}>
        <PolicyForm onSaved={() => router.push(BACK.href)} />
      </RoleGate>
    </>
  );
}

function DeletePolicy({ policy: { id, name } }: { policy: PolicyView }): ReactNode {
  const router = useRouter();
  const { data: running = [] } = useDependents({ type: 'escalation-policy', id });
  const remove = useServerAction(deletePolicyAction, {
    success: `Deleted ${name}`,
    onSuccess: () => router.replace(BACK.href),
  });
  const finishing =
    running.length > 0 ? ' Those that it is running now finish under their own copy of its steps.' : '';
  return (
    <DeleteButton
      name={name}
      consequence={`New incidents go to the next policy that matches, if there is one.${finishing}`}
      onDelete={() => remove.run(id)}
    />
  );
}

export function PolicyPage({ id }: { id: string }): ReactNode {
  const query = useApi<PolicyView>(`/${POLICY_TOPIC}/${encodeURIComponent(id)}`);
  return (
    <>
      <PageHeader title={query.data?.name ?? 'Escalation policy'} back={BACK}>
        <RoleGate needs="admin">{query.data && <DeletePolicy policy={query.data} />}</RoleGate>
      </PageHeader>
      <QueryState query={query}>
        {(policy) => (
          <>
            <RoleGate needs="admin" fallback={READ_ONLY}>
              {null}
            </RoleGate>
            <DependentsNotice
              type="escalation-policy"
              id={policy.id}
              title="Running incidents follow an edit from their next step. If the policy is deleted, they finish under their own copy."
            />
            <PolicyForm policy={policy} />
          </>
        )}
      </QueryState>
    </>
  );
}
