'use client';

import { History, Pencil } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { deleteWorkflowAction } from '@/app/(console)/workflows/actions';
import { Notes } from '@/components/channels/notes';
import { RoleGate, useHasRole } from '@/components/common/actor';
import { useApiPages } from '@/components/common/api';
import { DataTable } from '@/components/common/data-table';
import { DeleteButton } from '@/components/common/delete-button';
import { Fact, Facts } from '@/components/common/facts';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { describeFilter } from '@/components/filters/describe-filter';
import { Button } from '@/components/ui/button';
import { plural } from '@/lib/platform/text';
import type { RunView, WorkflowView } from '@/lib/workflows/schema';
import { StepGraph } from './graph/step-graph';
import { HealthBadge, PausedNotice } from './health';
import { OCCASION_LOOKS, titleOf, typeLook } from './looks';
import { useWorkflow } from './queries';
import { RUN_COLUMNS } from './runs/run-columns';
import { describeTimetable } from './timetable';
import { RunButton, WorkflowSwitch } from './workflow-controls';

const BACK = { href: '/workflows', label: 'Workflows' };

function Triggers({ workflow }: { workflow: WorkflowView }): ReactNode {
  const { filter, startOn, timetable, nextRunAt, number } = workflow;
  return (
    <Facts>
      <Fact label="Health">
        <HealthBadge workflow={workflow} />
      </Fact>
      <Fact label="Switched on">
        <WorkflowSwitch workflow={workflow} />
      </Fact>
      <Fact label="Events">{filter && describeFilter(filter)}</Fact>
      <Fact label="Starts when">
        {filter && startOn.map((occasion) => OCCASION_LOOKS[occasion].label).join('\n')}
      </Fact>
      <Fact label="Timetable">{timetable && describeTimetable(timetable)}</Fact>
      <Fact label="Next run">{nextRunAt && <Time value={nextRunAt} format="exact" />}</Fact>
      <Fact label="Started by">{!filter && !timetable && 'A button or the API'}</Fact>
      <Fact label="Number">
        {number} <span className="text-muted-foreground">(an interface table’s task_id)</span>
      </Fact>
    </Facts>
  );
}

function Workflow({ workflow }: { workflow: WorkflowView }): ReactNode {
  const { id, name, description, steps, skippedEvents, maxRunsPerHour } = workflow;
  const router = useRouter();
  const canEdit = useHasRole('admin');
  const runs = useApiPages<RunView>('/runs', { workflowId: id, limit: 20 });
  const remove = useServerAction(deleteWorkflowAction, {
    success: `Deleted ${name}`,
    onSuccess: () => router.replace(BACK.href),
  });
  const skipped = `${plural(skippedEvents, 'event')} started no run, being over the limit of ${plural(maxRunsPerHour, 'run')} an hour.`;
  return (
    <>
      <PageHeader back={BACK} title={name} description={description}>
        <RunButton workflow={workflow} />
        <RoleGate needs="admin">
          <Button asChild variant="outline">
            <Link href={`/workflows/${id}/edit`}>
              <Pencil />
              Edit
            </Link>
          </Button>
          <DeleteButton
            name={name}
            consequence="Its steps and secrets are erased. Its runs stay in the list."
            onDelete={() => remove.run(id)}
          />
        </RoleGate>
      </PageHeader>
      <PausedNotice workflow={workflow} />
      {skippedEvents > 0 && <Notes tone="warning" notes={[skipped]} />}
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[22rem_minmax(0,1fr)]">
        <div className="flex min-w-0 flex-col gap-6">
          <Triggers workflow={workflow} />
          <StepGraph
            steps={steps.map((step) => ({ ...step, title: titleOf(step), look: typeLook(step.type) }))}
            onOpen={canEdit ? (step) => router.push(`/workflows/${id}/edit?step=${step}`) : undefined}
          />
        </div>
        <Section
          title="Runs"
          action={
            <Link className="link text-[13px]" href={`/runs?workflowId=${id}`}>
              Filter and retry
            </Link>
          }
        >
          <DataTable
            label="Runs"
            columns={RUN_COLUMNS}
            rows={runs}
            rowHref={(run) => `/runs/${run.id}`}
            empty={<EmptyState icon={History} title="It has not run yet" />}
          />
        </Section>
      </div>
    </>
  );
}

export function WorkflowPage({ id }: { id: string }): ReactNode {
  const query = useWorkflow(id);
  return (
    <>
      {!query.data && <PageHeader back={BACK} title="Workflow" />}
      <QueryState query={query}>{(workflow) => <Workflow workflow={workflow} />}</QueryState>
    </>
  );
}
