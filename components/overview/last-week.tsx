'use client';

import type { ReactNode } from 'react';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import type { Overview, Trends } from '@/lib/overview/schema';
import { MINUTE } from '@/lib/platform/clock';
import { timeZoneSchema } from '@/lib/platform/weekly-hours';
import { AnalysisUse, WorkflowHealth } from './automation-panels';
import { CostPanel } from './cost-panel';
import { IncidentTrend } from './incident-trend';
import { PANEL_GRID } from './parts';
import { FailingMonitors, FailureCauses, NoisiestAlerts } from './rankings';
import { useFigures } from './use-figures';

export function LastWeek({ counts }: Pick<Overview, 'counts'>): ReactNode {
  // A browser that does not know its zone gets the days of UTC.
  const timeZone = timeZoneSchema.safeParse(Intl.DateTimeFormat().resolvedOptions().timeZone).data;
  const query = useFigures<Trends>('/overview/trends', MINUTE, { timeZone });
  return (
    <Section title="Last 7 days">
      <QueryState query={query}>
        {(trends) => (
          <div className={`${PANEL_GRID} lg:grid-cols-3`}>
            <IncidentTrend trends={trends} />
            <NoisiestAlerts trends={trends} />
            <FailingMonitors trends={trends} />
            <FailureCauses trends={trends} />
            <CostPanel trends={trends} />
            <WorkflowHealth trends={trends} counts={counts} />
            <AnalysisUse trends={trends} />
          </div>
        )}
      </QueryState>
    </Section>
  );
}
