'use client';

import { Lock, TriangleAlert } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { RoleGate } from '@/components/common/actor';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, LoadingState, QueryState } from '@/components/common/query-state';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { WorkflowView } from '@/lib/workflows/schema';
import { completeDraft } from './editor/draft';
import { WorkflowEditor } from './editor/workflow-editor';
import { useTemplates, useWorkflow } from './queries';
import { TemplateChooser } from './template-chooser';

const READ_ONLY = <EmptyState icon={Lock} title="Only an admin can add or edit a workflow" />;

function FromTemplate({ id }: { id: string }): ReactNode {
  return (
    <QueryState query={useTemplates()}>
      {({ data }) => (
        <WorkflowEditor initial={completeDraft(data.find((each) => each.id === id)?.workflow ?? {})} />
      )}
    </QueryState>
  );
}

export function NewWorkflow(): ReactNode {
  const template = useSearchParams().get('template');
  return (
    <>
      <PageHeader
        title="Add a workflow"
        description={!template && 'Start from a template. Nothing runs until you have saved it.'}
        back={
          template
            ? { href: '/workflows/new', label: 'Templates' }
            : { href: '/workflows', label: 'Workflows' }
        }
      />
      <RoleGate needs="admin" fallback={READ_ONLY}>
        {template ? <FromTemplate key={template} id={template} /> : <TemplateChooser />}
      </RoleGate>
    </>
  );
}

function Editing({ workflow, isFetching }: { workflow: WorkflowView; isFetching: boolean }): ReactNode {
  const stored = JSON.stringify(completeDraft(workflow));
  const [opened, setOpened] = useState<string>();
  // A copy left from an earlier page may be old, so the editor waits for the fresh one.
  if (!opened && !isFetching) setOpened(stored);
  if (!opened) return <LoadingState />;
  const notice = opened !== stored && (
    <Alert role="status" variant="warning">
      <TriangleAlert />
      <AlertTitle>This workflow has been changed since you opened it</AlertTitle>
      <AlertDescription>
        Saving will replace that change.
        <Button variant="outline" size="sm" onClick={() => setOpened(stored)}>
          Start again from the new version
        </Button>
      </AlertDescription>
    </Alert>
  );
  return <WorkflowEditor key={opened} id={workflow.id} initial={completeDraft(workflow)} notice={notice} />;
}

export function EditWorkflow({ id }: { id: string }): ReactNode {
  const query = useWorkflow(id);
  return (
    <>
      <PageHeader
        title="Edit workflow"
        description="Runs under way keep the steps that they started with."
        back={{ href: `/workflows/${encodeURIComponent(id)}`, label: query.data?.name ?? 'Workflow' }}
      />
      <RoleGate needs="admin" fallback={READ_ONLY}>
        <QueryState query={query}>
          {(workflow) => <Editing workflow={workflow} isFetching={query.isFetching} />}
        </QueryState>
      </RoleGate>
    </>
  );
}
