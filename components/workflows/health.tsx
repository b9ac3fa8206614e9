'use client';

import { CircleDashed, CirclePause, PowerOff } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { resumeWorkflowAction } from '@/app/(console)/workflows/actions';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { Page } from '@/lib/platform/paging';
import { FAILURES_BEFORE_PAUSE, type RunView, type WorkflowView } from '@/lib/workflows/schema';
import { RUN_LOOKS } from './looks';

/** How the last run went, unless something keeps the next from starting. */
export function HealthBadge({
  workflow: { enabled, pausedAt, lastRun },
}: {
  workflow: WorkflowView;
}): ReactNode {
  if (!enabled) return <StateBadge tone="neutral" icon={PowerOff} label="Off" />;
  if (pausedAt) return <StateBadge tone="critical" icon={CirclePause} label="Paused" />;
  if (!lastRun) return <StateBadge tone="neutral" icon={CircleDashed} label="Not run yet" />;
  return <StateBadge {...RUN_LOOKS[lastRun.status]} />;
}

export function PausedNotice({ workflow, named }: { workflow: WorkflowView; named?: boolean }): ReactNode {
  const { id, name, pausedAt } = workflow;
  const failed = { workflowId: id, status: 'failed', trigger: 'timetable' };
  const last = useApi<Page<RunView>>(pausedAt && '/runs', { ...failed, limit: 1 }).data?.data[0];
  const resume = useServerAction(resumeWorkflowAction, {
    success: `Resumed the timetable of ${name}`,
    invalidates: ['workflows'],
  });
  if (!pausedAt) return null;
  return (
    <Alert variant="critical">
      <CirclePause />
      <AlertTitle>
        The timetable {named && `of ${name} `}was paused <Time value={pausedAt} />, after{' '}
        {FAILURES_BEFORE_PAUSE} failed runs in a row
      </AlertTitle>
      <AlertDescription>
        {last?.error && <p>{last.error}</p>}
        <div className="mt-1 flex gap-2">
          <RoleGate needs="responder">
            <Button size="sm" pending={resume.isPending} onClick={() => void resume.run(id)}>
              Resume
            </Button>
          </RoleGate>
          <Button asChild size="sm" variant="outline">
            <Link href={`/runs?${new URLSearchParams(failed).toString()}`} prefetch={false}>
              See the failed runs
            </Link>
          </Button>
        </div>
      </AlertDescription>
    </Alert>
  );
}
