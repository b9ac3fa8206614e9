'use client';

import { Play } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useHasRole } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { Button } from '@/components/ui/button';
import type { Page } from '@/lib/platform/paging';
import { plural } from '@/lib/platform/text';
import type { RunDetail, RunView } from '@/lib/workflows/schema';
import { RUN_LOOKS, titleOf } from '../looks';
import { useAllWorkflows } from '../queries';
import { RunbookDialog } from '../start/start-dialogs';
import { ManualForm } from './manual-form';
import { isUnfinished } from './run-actions';
import { starterOf } from './run-columns';

const MOST_SHOWN = 10;

/** How far a run has come, with the steps that wait for a person ready to be completed. */
function Progress({ id }: { id: string }): ReactNode {
  const { data: run } = useApi<RunDetail>(`/runs/${id}`);
  if (!run) return null;
  const done = run.steps.filter(({ finishedAt }) => finishedAt).length;
  return (
    <>
      <p className="text-xs text-muted-foreground">
        {done} of {plural(run.steps.length, 'step')} done
      </p>
      {run.steps
        .filter(({ status }) => status === 'blocked')
        .map((step) => (
          <div
            key={step.id}
            role="group"
            aria-label={titleOf(step)}
            className="mt-2 flex flex-col gap-2 border-t pt-3"
          >
            <h3 className="font-medium wrap-anywhere">{titleOf(step)}</h3>
            <ManualForm runId={id} step={step} />
          </div>
        ))}
    </>
  );
}

function RunRow({ run }: { run: RunView }): ReactNode {
  return (
    <li className="flex flex-col gap-0.5 p-3">
      <div className="flex items-center justify-between gap-3">
        <Link href={`/runs/${run.id}`} prefetch={false} className="link leading-6 font-medium wrap-anywhere">
          {run.workflowName}
        </Link>
        <StateBadge {...RUN_LOOKS[run.status]} />
      </div>
      <p className="text-xs wrap-anywhere text-muted-foreground">
        Started <Time value={run.startedAt} /> by {starterOf(run)}
      </p>
      {run.status === 'failed' && <p className="text-[13px] wrap-anywhere text-critical">{run.error}</p>}
      {isUnfinished(run) && <Progress id={run.id} />}
    </li>
  );
}

/** Draws nothing while there is neither a run to show nor a workflow to start. */
export function IncidentRunbooks({ incidentId }: { incidentId: string }): ReactNode {
  const runs = useApi<Page<RunView>>('/runs', { incidentId, limit: MOST_SHOWN });
  const workflows = useAllWorkflows().data?.filter(({ enabled }) => enabled) ?? [];
  const canStart = useHasRole('responder') && workflows.length > 0;
  if (!canStart && !runs.data?.data.length) return null;
  return (
    <Section
      title="Runbooks"
      action={
        runs.data?.nextCursor && (
          <Link className="link text-[13px]" href={`/runs?incidentId=${incidentId}`}>
            All runs
          </Link>
        )
      }
    >
      <QueryState query={runs} loading={null}>
        {({ data }) =>
          data.length > 0 && (
            <ul aria-label="Runs" className="divide-y rounded-lg border bg-card">
              {data.map((run) => (
                <RunRow key={run.id} run={run} />
              ))}
            </ul>
          )
        }
      </QueryState>
      {canStart && (
        <RunbookDialog incidentId={incidentId} workflows={workflows}>
          <Button variant="outline" className="scroll-mb-48 max-md:h-11 max-md:text-base md:w-fit">
            <Play />
            Run a workflow
          </Button>
        </RunbookDialog>
      )}
    </Section>
  );
}
