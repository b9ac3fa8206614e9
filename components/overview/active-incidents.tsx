'use client';

import { CircleCheck } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatCount } from '@/components/charts/series';
import { useApi, withQuery } from '@/components/common/api';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { IncidentTable } from '@/components/incidents/incident-table';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import type { IncidentSummary } from '@/lib/incidents/schema';
import type { Overview } from '@/lib/overview/schema';
import type { Page } from '@/lib/platform/paging';
import { ViewAll } from './parts';

export const ACTIVE = ['open', 'acknowledged'] as const;
const MOST_SHOWN = 8;

const ALL_CLEAR = (
  <Alert>
    <CircleCheck className="text-success" />
    <AlertTitle>All clear</AlertTitle>
    <AlertDescription className="text-muted-foreground">
      No incident is open or acknowledged.
    </AlertDescription>
  </Alert>
);

/** Critical ones are asked for apart, so that a storm of warnings cannot push one off the page. */
function Incidents(): ReactNode {
  const params = { status: ACTIVE, limit: MOST_SHOWN };
  const critical = useApi<Page<IncidentSummary>>('/incidents', { ...params, severity: 'critical' });
  const others = useApi<Page<IncidentSummary>>('/incidents', { ...params, severity: 'warning,info' });
  const both = critical.data && others.data && [...critical.data.data, ...others.data.data];
  const query = {
    // One that has just become critical may be in both answers.
    data: both?.filter(({ id }, index) => both.findIndex((first) => first.id === id) === index),
    error: critical.error ?? others.error,
    refetch: () => Promise.all([critical.refetch(), others.refetch()]),
  };
  return (
    <QueryState query={query} loading={<LoadingState rows={2} />}>
      {(rows) => (
        <IncidentTable label="Active incidents" rows={rows.slice(0, MOST_SHOWN)} keys empty={ALL_CLEAR} />
      )}
    </QueryState>
  );
}

export function ActiveIncidents({ counts }: Pick<Overview, 'counts'>): ReactNode {
  return (
    <Section
      title="Active incidents"
      action={
        <p className="flex flex-wrap justify-end gap-x-3 text-[13px] text-muted-foreground">
          {ACTIVE.filter((status) => counts[status] > 0).map((status) => (
            <Link
              key={status}
              className="link max-sm:hidden"
              href={withQuery('/incidents', { status })}
              prefetch={false}
            >
              {formatCount(counts[status])} {status}
            </Link>
          ))}
          <ViewAll href={withQuery('/incidents', { status: ACTIVE })} of="active incidents" />
        </p>
      }
    >
      <Incidents />
    </Section>
  );
}
