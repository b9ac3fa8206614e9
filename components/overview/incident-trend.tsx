'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { formatCount } from '@/components/charts/series';
import { StackedBarChart } from '@/components/charts/stacked-bar-chart';
import { withQuery } from '@/components/common/api';
import { SEVERITY_LOOKS } from '@/components/common/badges';
import { SEVERITIES } from '@/lib/events/severity';
import type { Trends } from '@/lib/overview/schema';
import { SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import { Figure, Figures, Panel } from './parts';

const STACK = SEVERITIES.toReversed();

function duration(seconds: number | null): string | null {
  return seconds === null ? null : describeDuration(seconds * SECOND);
}

export function IncidentTrend({ trends: { since, incidents } }: { trends: Trends }): ReactNode {
  const router = useRouter();
  return (
    <Panel title="Incidents" aside="By the day they opened" className="lg:col-span-2">
      <Figures>
        <Figure
          label="Opened"
          value={formatCount(incidents.opened)}
          href={withQuery('/incidents', { since })}
        />
        <Figure
          label="Mean time to acknowledge"
          value={duration(incidents.meanSecondsToAcknowledge)}
          href={withQuery('/incidents', { since, wasAcknowledged: true })}
        />
        <Figure
          label="Mean time to resolve"
          value={duration(incidents.meanSecondsToResolve)}
          href={withQuery('/incidents', { status: 'resolved,closed', since })}
        />
      </Figures>
      <StackedBarChart
        label="Incidents by day"
        series={STACK.map((severity) => SEVERITY_LOOKS[severity])}
        buckets={incidents.days.map((day) => ({
          ...day,
          values: STACK.map((severity) => day.opened[severity]),
        }))}
        onPick={({ from, to }) => router.push(withQuery('/incidents', { since: from, until: to }))}
        height={128}
        empty="No incident opened in this time."
      />
    </Panel>
  );
}
