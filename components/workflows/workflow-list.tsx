'use client';

import { Plus, Workflow } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { describeFilter } from '@/components/filters/describe-filter';
import { Button } from '@/components/ui/button';
import type { WorkflowView } from '@/lib/workflows/schema';
import { HealthBadge, PausedNotice } from './health';
import { useAllWorkflows } from './queries';
import { TemplateChooser } from './template-chooser';
import { describeTimetable } from './timetable';
import { RunButton, WorkflowSwitch } from './workflow-controls';

/** One fault can pause many, and the list marks each of them anyway. */
const MOST_NOTICES = 3;

function describeTriggers({ filter, timetable }: WorkflowView): string {
  const triggers = [filter && `Events: ${describeFilter(filter)}`, timetable && describeTimetable(timetable)];
  return triggers.filter(Boolean).join('; ') || 'A button or the API';
}

const COLUMNS: Column<WorkflowView>[] = [
  {
    header: 'Name',
    primary: true,
    cell: (workflow) => (
      <>
        {workflow.name}
        <NarrowLine>
          <HealthBadge workflow={workflow} />
          <span className="truncate">{describeTriggers(workflow)}</span>
        </NarrowLine>
      </>
    ),
  },
  {
    header: 'Health',
    className: 'w-30',
    hideBelow: 'md',
    cell: (workflow) => <HealthBadge workflow={workflow} />,
  },
  { header: 'Started by', className: 'text-muted-foreground', hideBelow: 'md', cell: describeTriggers },
  {
    header: 'Last run',
    className: 'w-28 text-muted-foreground',
    hideBelow: 'lg',
    cell: ({ lastRun }) => lastRun && <Time value={lastRun.startedAt} />,
  },
  {
    header: 'Next run',
    className: 'w-32 text-muted-foreground',
    hideBelow: 'lg',
    cell: ({ nextRunAt }) => nextRunAt && <Time value={nextRunAt} />,
  },
  {
    header: 'On',
    className: 'w-14',
    hideBelow: 'sm',
    cell: (workflow) => <WorkflowSwitch workflow={workflow} />,
  },
  {
    header: 'Actions',
    hideHeader: true,
    className: 'w-24',
    cell: (workflow) => <RunButton workflow={workflow} inRow />,
  },
];

const FIRST_USE = (
  <RoleGate
    needs="admin"
    fallback={<EmptyState icon={Workflow} title="No workflows yet" description="An admin can add one." />}
  >
    <Section
      title="No workflows yet"
      description="Start from a template. Nothing runs until you have saved it."
    >
      <TemplateChooser />
    </Section>
  </RoleGate>
);

export function WorkflowList(): ReactNode {
  const workflows = useAllWorkflows();
  return (
    <>
      <PageHeader
        title="Workflows"
        description="Steps that enrich an alert, walk through a runbook or run on a timetable."
      >
        <RoleGate needs="admin">
          <Button asChild>
            <Link href="/workflows/new">
              <Plus />
              Add workflow
            </Link>
          </Button>
        </RoleGate>
      </PageHeader>
      {workflows.data
        ?.filter(({ enabled, pausedAt }) => enabled && pausedAt)
        .slice(0, MOST_NOTICES)
        .map((workflow) => (
          <PausedNotice key={workflow.id} workflow={workflow} named />
        ))}
      <DataTable
        keys
        label="Workflows"
        columns={COLUMNS}
        rows={workflows}
        rowHref={({ id }) => `/workflows/${id}`}
        empty={FIRST_USE}
      />
    </>
  );
}
