'use client';

import { ListOrdered, Plus } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { orderPoliciesAction } from '@/app/(console)/escalation/actions';
import { RoleGate } from '@/components/common/actor';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { describeFilter } from '@/components/filters/describe-filter';
import { Button } from '@/components/ui/button';
import { SECOND } from '@/lib/platform/clock';
import { describeDuration, plural } from '@/lib/platform/text';
import type { PolicyView } from '@/lib/routing/policy-schema';
import { MoveButtons } from './move-buttons';
import { TargetChip } from './target-chip';
import { type Targets, useTargets } from './targets';
import { POLICY_TOPIC, usePolicies } from './use-policies';

const ADD = (
  <RoleGate needs="admin">
    <Button asChild>
      <Link href="/escalation/new">
        <Plus />
        Add policy
      </Link>
    </Button>
  </RoleGate>
);

function Summary({ policy, targets }: { policy: PolicyView; targets: Targets }): ReactNode {
  const { steps, repeat, acknowledgementTimeoutSeconds: timeout } = policy;
  const startOf = (index: number): number =>
    steps
      .slice(0, index)
      .filter((step) => step.targets.length > 0)
      .reduce((sum, { waitSeconds }) => sum + waitSeconds * SECOND, 0);
  return (
    <>
      <ol aria-label="Steps" className="flex flex-col gap-1.5">
        {steps.map((step, index) => (
          <li key={index} className="flex gap-2">
            <span className="w-24 shrink-0 text-xs leading-6 text-muted-foreground tabular-nums">
              {startOf(index) === 0 ? 'At once' : `After ${describeDuration(startOf(index))}`}
            </span>
            <span className="flex min-w-0 flex-wrap gap-1.5">
              {step.targets.map((target, place) => (
                <TargetChip key={place} type={target.type} name={targets.nameOf(target)} />
              ))}
              {step.targets.length === 0 && (
                <span className="text-[13px] leading-6 text-warning">No target, so it is skipped</span>
              )}
            </span>
          </li>
        ))}
      </ol>
      <p className="text-xs text-muted-foreground">
        {repeat > 0 ? `Repeats ${plural(repeat, 'more time')}` : 'Does not repeat'}
        {timeout !== null && ` · An acknowledgement lasts ${describeDuration(timeout * SECOND)}`}
      </p>
    </>
  );
}

function Policies({ policies }: { policies: PolicyView[] }): ReactNode {
  const targets = useTargets();
  const order = useServerAction(orderPoliciesAction, { invalidates: [POLICY_TOPIC], success: 'Order saved' });
  const move = (id: string, to: number): void => {
    const others = policies.map((policy) => policy.id).filter((other) => other !== id);
    if (!order.isPending) void order.run(others.toSpliced(to, 0, id));
  };
  return (
    <ol aria-label="Policies" aria-busy={order.isPending} className="divide-y rounded-lg border bg-card">
      {policies.map((policy, index) => (
        <li key={policy.id} className="flex flex-col gap-2.5 p-3 sm:p-4 sm:*:not-first:pl-9">
          <div className="flex items-start">
            <span className="mr-3 flex size-6 shrink-0 items-center justify-center rounded-full border text-xs font-medium tabular-nums">
              {index + 1}
            </span>
            <div className="min-w-0 flex-1 wrap-anywhere">
              <h2 className="leading-6 font-semibold">
                <Link href={`/escalation/${policy.id}`} prefetch={false} className="link">
                  {policy.name}
                </Link>
              </h2>
              <p className="text-[13px] text-muted-foreground">{describeFilter(policy.filter)}</p>
            </div>
            <RoleGate needs="admin">
              <MoveButtons
                name={policy.name}
                index={index}
                count={policies.length}
                onMove={(to) => move(policy.id, to)}
              />
            </RoleGate>
          </div>
          <Summary policy={policy} targets={targets} />
        </li>
      ))}
    </ol>
  );
}

export function PolicyList(): ReactNode {
  const query = usePolicies();
  return (
    <>
      <PageHeader
        title="Escalation"
        description="Who is paged, step by step, until someone answers. The first policy that matches takes an incident."
      >
        {Boolean(query.data?.length) && ADD}
      </PageHeader>
      <QueryState query={query}>
        {(policies) =>
          policies.length > 0 ? (
            <Policies policies={policies} />
          ) : (
            <EmptyState
              icon={ListOrdered}
              title="No escalation policies yet"
              description="Without one, an incident goes to the channels whose filters it passes, and nobody is paged if it goes unanswered."
            >
              {ADD}
            </EmptyState>
          )
        }
      </QueryState>
    </>
  );
}
