'use client';

import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { ReadinessPanel } from '@/components/explain/readiness-panel';
import type { Overview } from '@/lib/overview/schema';
import { MINUTE } from '@/lib/platform/clock';
import { ActiveIncidents } from './active-incidents';
import { Checklist } from './checklist';
import { Counts } from './counts';
import { LastDay } from './last-day';
import { LastWeek } from './last-week';
import { OnCall } from './on-call';
import { PausedChannels } from './paused-channels';
import { PausedWorkflows } from './paused-workflows';

/** From what is most urgent to what is least. */
function Board({ overview }: { overview: Overview }): ReactNode {
  const { counts, hasChannel, hasEvent, pausedWorkflows } = overview;
  return (
    <>
      <RoleGate needs="admin">
        <Checklist overview={overview} />
      </RoleGate>
      <Counts overview={overview} />
      <ActiveIncidents counts={counts} />
      {counts.pausedChannels > 0 && <PausedChannels />}
      {pausedWorkflows.length > 0 && <PausedWorkflows pausedWorkflows={pausedWorkflows} />}
      {/* In a new workspace nothing could be ready or have a history, and the checklist says what to do. */}
      {(hasChannel || hasEvent || counts.monitors > 0) && (
        <>
          <div className="grid grid-cols-1 gap-x-3 gap-y-5 lg:grid-cols-2">
            <OnCall />
            <ReadinessPanel />
          </div>
          <LastDay overview={overview} />
          <LastWeek counts={counts} />
        </>
      )}
    </>
  );
}

export function Dashboard(): ReactNode {
  // Failures grow too old to count without anything being changed.
  const query = useApi<Overview>('/overview', {}, MINUTE);
  return (
    <>
      <PageHeader title="Overview" />
      <QueryState query={query}>{(overview) => <Board overview={overview} />}</QueryState>
    </>
  );
}
