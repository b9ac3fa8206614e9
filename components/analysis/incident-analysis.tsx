'use client';

import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { analyseIncidentAction } from '@/app/(console)/analysis/actions';
import { useHasRole } from '@/components/common/actor';
import { fetchApi } from '@/components/common/api';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { useAllPages } from '@/components/common/use-all-pages';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ProviderView } from '@/lib/analysis/providers/schema';
import type { AnalysisView } from '@/lib/analysis/schema';
import { MINUTE } from '@/lib/platform/clock';
import { Advice, authorOf } from './advice';

export function IncidentAnalysis({ incidentId }: { incidentId: string }): ReactNode {
  // Not under the topic `incidents`, which a storm announces five times a second.
  const query = useQuery({
    queryKey: ['analyses', incidentId],
    queryFn: ({ signal }) => fetchApi<AnalysisView>(`/incidents/${incidentId}/analysis`, {}, signal),
    refetchInterval: MINUTE,
  });
  const active = useAllPages<ProviderView>('/analysis-providers').data?.find((each) => each.active);
  const again = useServerAction(analyseIncidentAction, { invalidates: ['analyses'] });
  const stored = query.data?.id ? query.data : undefined;
  const canAsk = useHasRole('responder') && (stored || active);
  return (
    <Section
      title="Recommendations"
      description={
        stored && (
          <>
            {authorOf(stored)}, <Time value={stored.createdAt} />
          </>
        )
      }
      action={
        canAsk && (
          <Button variant="outline" size="sm" pending={again.isPending} onClick={() => again.run(incidentId)}>
            {stored ? 'Analyse again' : `Ask ${active?.name}`}
          </Button>
        )
      }
    >
      <QueryState query={query} loading={<LoadingState rows={1} />}>
        {(analysis) => <Advice analysis={analysis} />}
      </QueryState>
    </Section>
  );
}
