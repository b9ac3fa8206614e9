'use client';

import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useActor } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { SECOND } from '@/lib/platform/clock';
import type { SystemView } from '@/lib/system/schema';
import { HealthChecks } from './health-checks';
import { ProcessTable } from './process-table';
import { SystemFacts } from './system-facts';

function Report(): ReactNode {
  const query = useApi<SystemView>('/system', {}, 5 * SECOND);
  return (
    <QueryState query={query}>
      {(system) => (
        <>
          <Section
            title="Health"
            description={`After a minute over a threshold, the workspace “${system.noticeWorkspace.name}” gets a health.degraded notice.`}
          >
            <HealthChecks checks={system.checks} />
          </Section>
          <Section title="Processes">
            <ProcessTable processes={system.processes} />
          </Section>
          <SystemFacts system={system} />
        </>
      )}
    </QueryState>
  );
}

export function SystemReport(): ReactNode {
  const { operator } = useActor();
  return (
    <>
      <PageHeader title="System" description="How this installation is doing, across all workspaces." />
      {operator ? <Report /> : <EmptyState icon={Lock} title="This page is for operators" />}
    </>
  );
}
